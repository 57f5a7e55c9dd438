func f(_ x: (Int, Int)?) { _ = { if case .some((_, a: _)) = x {}; return } }
