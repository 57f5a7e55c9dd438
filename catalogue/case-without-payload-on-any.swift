enum A { case a(Any) }
func f(_ x: A) { for case .a(A.a) in [x] {} }
