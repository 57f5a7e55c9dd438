enum N: ~Copyable { case a(Int) }
func f(_ x: consuming N) { switch consume x { case .a(var b): break } }
