func g<T>(_: @autoclosure () -> T) {}
func f<E: Error>(_ x: @escaping () throws(E) -> Int) { switch x { case let a: g(a) } }
