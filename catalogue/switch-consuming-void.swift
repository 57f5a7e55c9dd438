func f(_ x: consuming Void) { switch x { case _: break } }
