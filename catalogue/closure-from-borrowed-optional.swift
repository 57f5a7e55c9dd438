enum N: ~Copyable { case a((() -> Int)?) }
@inline(never) func g<T>(_ v: T) { print(v) }
func f(_ x: borrowing N?) { switch x { case .a(let b): g(b); default: break } }
