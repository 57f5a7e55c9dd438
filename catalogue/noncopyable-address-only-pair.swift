enum N: ~Copyable { case a(Int, Any) }
func f() { switch N.a(0, 0) { case .a: break } }
