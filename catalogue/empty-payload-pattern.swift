enum A { case a(Int) }
func f(_ x: A) { if case .a() = x {} }
