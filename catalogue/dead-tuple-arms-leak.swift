func f(_ x: (Int, String)) { switch x { case _: break; case (_, _): break; case (0, _): break } }
