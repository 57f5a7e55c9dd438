func f(_ x: Bool?) { switch x { case false, true, nil: break } }
