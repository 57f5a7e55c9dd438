enum A { case a(Int) }
func f() { if case .a((_, _)) = A.a(0) {} }
