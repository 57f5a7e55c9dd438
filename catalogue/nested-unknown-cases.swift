func f(_ x: Int) { if case .a(.b) = x {} }
