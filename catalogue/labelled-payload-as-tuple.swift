enum A { case a(Int, b: Int) }
func f(_ x: A) { _ = { switch x { case .a((_, _)): break }; return } }
