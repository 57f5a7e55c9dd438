func g<T>(_: T) {}
func f(_ x: Int) { _ = { var y = x; switch y { case let a: do { lazy var b = a; g(b) } } } }
