func f(_ x: (a: Int, Int)) { if case (b: _, ()) = x {} }
