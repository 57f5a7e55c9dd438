enum N: ~Copyable { case a, b(Int), c(Int, Int) }
func f(_ x: consuming N) { switch x { case .b: break; case .c(0, 0): break; case let d: switch d { case .b(let e): print(e); default: break } } }
