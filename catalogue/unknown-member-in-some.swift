func f(_ x: Int) { _ = { switch x { case .some(Int.a): break; default: break }; return } }
