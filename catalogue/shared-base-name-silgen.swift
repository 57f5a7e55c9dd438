enum A { case a(b: Int), a(Bool) }
func f(_ x: A) { if case .a(b: 0) = x {} }
