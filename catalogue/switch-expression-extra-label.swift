func f(_ x: (Int, Int)) { let _ = switch x { case (a: _, _): 0; default: 0 } }
