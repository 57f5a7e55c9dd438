struct S: ~Copyable {}
enum N<T>: ~Copyable { case a(S, T) }
func f(_ x: borrowing N<() -> Int>) { switch x { case .a(let b, _): break } }
