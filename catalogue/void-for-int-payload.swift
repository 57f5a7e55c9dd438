enum A { case a(Int, Int) }
func f(_ x: A) { if case .a(_, ()) = x {} }
