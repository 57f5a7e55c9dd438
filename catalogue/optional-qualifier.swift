func f(_ x: Int?) { switch x { case Int?.some: break; default: break } }
