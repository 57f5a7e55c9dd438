struct W { var p = 0, q = 1, r = 2, s = 3, t = 4 }
func f(_ x: @escaping (W) -> W) { var a = x; var b: (W) -> W { _read { yield a } set { a = newValue } }; switch b { case _: break } }
