enum A { case a(Int, Int) }
func f(_ x: (A, Int)) { if case (.a(_?), _) = x {} }
