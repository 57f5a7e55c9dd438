func f(_ x: (Int, Bool)??) { _ = { if case .some((_, let b)) = x {}; return } }
