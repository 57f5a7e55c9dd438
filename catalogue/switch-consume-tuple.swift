func f(_ x: consuming (Int, Int)) { switch consume x { case _: break } }
