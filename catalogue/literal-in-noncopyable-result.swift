enum N: ~Copyable { case a(Int) }
func f(_ g: () -> N) { switch g() { case .a(0): break; case .a: break } }
