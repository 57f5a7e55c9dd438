enum A: ~Copyable { case a }
func f(_ x: consuming A) { switch consume x { case _: break; case .a: break } }
