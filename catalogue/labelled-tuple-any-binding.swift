func f(_ x: (a: Any, Int)?) { _ = { switch x { case (_, _)?: break; case let b?: break; default: break }; return } }
