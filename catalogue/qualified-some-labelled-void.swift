func f(_ x: (a: Void, Void)?) { _ = { if case Optional.some(a: (), ()) = x {}; return } }
