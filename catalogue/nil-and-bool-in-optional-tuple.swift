func f(_ x: (Any?, Bool)?) { switch x { case (nil, true)?: break; default: break } }
