func f(_ x: Int?) { _ = { switch x { case .some((a: _)): break; default: break }; return } }
