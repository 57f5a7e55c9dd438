func f(_ x: consuming (Void, Int)) { switch consume x { case _: break } }
