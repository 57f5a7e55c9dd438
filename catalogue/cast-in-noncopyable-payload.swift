enum N: ~Copyable { case a(Int) }
func f() { switch N.a(0) { case .a(is Int): break } }
