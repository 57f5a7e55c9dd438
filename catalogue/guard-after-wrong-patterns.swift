func g<T>(_: T) -> Bool { true }
func f(_ x: Int) { _ = { switch x { case nil: break; case Int.some(let a) where g(a): break; default: break }; return } }
