enum A { case a(Never) }
func f(_ x: A) { switch x { case .a: break } }
