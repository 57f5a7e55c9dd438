func f(_ x: inout Int) { switch copy x { case _: break } }
