enum N: ~Copyable { case a(Bool) }
func f(_ x: consuming N) { if case .a(true) = x {} }
