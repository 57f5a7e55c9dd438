func f(_ x: Int) { _ = { switch x { case .a(0...3): break; default: break }; return } }
