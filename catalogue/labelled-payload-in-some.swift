func f(_ x: (Int, Int)?) { _ = { if case .some(a: _, _) = x {}; return } }
