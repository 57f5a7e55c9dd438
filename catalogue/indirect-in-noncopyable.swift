indirect enum A { case a(Int, Int) }
enum N: ~Copyable { case b(A) }
func f() { switch N.b(.a(0, 0)) { case .b(.a): break } }
