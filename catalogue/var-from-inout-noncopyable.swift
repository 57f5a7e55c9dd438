enum N: ~Copyable { case a(String) }
@inline(never) func g<T>(_ v: T) { print(v) }
func f(_ x: inout N) { switch x { case .a(var b): g(b) } }
