func f(_ x: Int??) { _ = { switch x { case .some(0..<2): break; default: break }; return } }
