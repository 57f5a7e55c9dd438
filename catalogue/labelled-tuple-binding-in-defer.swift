func f(_ x: (Int, a: Int)?) { _ = { switch x { case (_, _)?: break; case let b?: defer { print(b) }; default: break }; return } }
