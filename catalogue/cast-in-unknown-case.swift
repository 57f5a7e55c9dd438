func f(_ x: Int) { if case .a(_ as Int) = x {} }
