func f(_ x: Int) { switch x { case (a: _): break } }
