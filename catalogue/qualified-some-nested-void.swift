func f(_ x: (Void, a: Void)??) { _ = { if case Optional.some(((), ())?) = x {}; return } }
