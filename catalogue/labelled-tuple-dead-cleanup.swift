func f(_ x: (a: Int, Any)?) { _ = { switch x { case (_, _)?: break; case (_, is Int)?: break; default: break }; return } }
