enum N: ~Copyable { case a(Any) }
func f(_ g: () -> N) { if case .a(let b) = g() {} }
