class A {}
func f<T>(_ x: T) -> Int { switch x { case is A: return 0; default: return -1 } }
func g(_ x: AnyObject) -> Int { f(x) }
