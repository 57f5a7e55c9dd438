func f(_ x: Int?) { switch x { case is Int: break; case _: break } }
