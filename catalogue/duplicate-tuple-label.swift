func f(_ x: Int, _ y: Int) { if case (a: _, a: _) = (x, y) {} }
