func g(_: () -> Int) -> Bool { true }
func f(_ x: Int) { switch x { case var a where g({ a }), var a: break } }
