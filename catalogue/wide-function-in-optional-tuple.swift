struct W { var p = 0, q = 1, r = 2, s = 3, t = 4 }
func f(_ x: (Int, String, (W) -> W)?) { var a = x; a = x; switch a { case _: break } }
