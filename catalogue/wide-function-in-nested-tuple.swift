struct W { var p = 0, q = 1, r = 2, s = 3, t = 4 }
func f(_ x: (((W) -> W, Any), Int)) {}
