func f(_ x: Int) { switch x { case var a where g(a), var a: break } }
func g<T>(_: T) -> Bool { true }
