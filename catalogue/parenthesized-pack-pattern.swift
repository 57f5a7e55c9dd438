func f<each T>(_ x: (repeat each T)?) { switch x { case (_)?: break; default: break } }
