func f(_ x: Int) { switch x { case let a: fallthrough; case var a where g({ a }): break; default: break } }
func g(_: () -> Int) -> Bool { true }
