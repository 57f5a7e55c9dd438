enum N: ~Copyable { case a }
func f(_ x: borrowing N) { switch x { case _ where Bool.random(): break; case .a: break } }
