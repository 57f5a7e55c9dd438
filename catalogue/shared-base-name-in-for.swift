enum A { case a(b: Int), a(Int) }
func f(_ x: [A]) { for case .a(_) in x {} }
