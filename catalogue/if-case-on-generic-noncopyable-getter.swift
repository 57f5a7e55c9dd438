enum N: ~Copyable { case a, b }
struct H<T: ~Copyable> { let g: () -> T; var v: T { g() } }
func f(_ h: H<N>) { if case .a = h.v {} }
