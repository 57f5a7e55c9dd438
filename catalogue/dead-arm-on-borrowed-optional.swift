enum N: ~Copyable { case a(Int) }
func f(_ x: borrowing N?) { switch x { case .a: break; case .a(0): break; case let b: break } }
