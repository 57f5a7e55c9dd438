enum N: ~Copyable { case a(Any), b(String) }
func f(_ g: () -> N) { if case .b = g() {} }
