enum A { case a(b: Int), a(Int) }
func f(_ x: A) { switch x { case .a(b: _): print("b"); default: print("other") } }
f(.a(b: 1))
