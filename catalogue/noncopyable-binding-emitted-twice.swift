enum N: ~Copyable { case a(Int, Int) }
func f() { switch N.a(0, 0) { case .a(0, let b) where true: break; default: break } }
