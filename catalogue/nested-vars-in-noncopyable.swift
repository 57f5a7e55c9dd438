enum N: ~Copyable { case a(Int, (Bool, Int)) }
func f() { switch N.a(0, (true, 0)) { case .a(var b, (var c, 0)): break; default: break } }
