enum N: ~Copyable { case a(String) }
func f() { switch N.a("") { case .a("b"): break; default: break } }
