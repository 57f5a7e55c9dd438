enum N: ~Copyable { case a, b(Int) }
func f() { switch N.a { case .b(var c): break; default: break } }
