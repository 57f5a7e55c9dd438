enum N: ~Copyable { case a }
func f(_ x: borrowing N) { if case .a = x {} }
