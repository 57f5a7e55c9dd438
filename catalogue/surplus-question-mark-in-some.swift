func f(_ x: Bool?) { if case .some(true?) = x {} }
