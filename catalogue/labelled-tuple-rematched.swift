func f(_ x: (a: Int, Int)?) { _ = { switch x { case (_, _)?: break; case let b: if case (_, _)? = b {} }; return } }
