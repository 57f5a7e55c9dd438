func f(_ x: Int???) { if case .some(.a(nil)) = x {} }
