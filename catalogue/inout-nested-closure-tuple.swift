func f(_ x: inout ((() -> Int, Int), Int)) { g(&x) }
func g<T>(_: inout T) {}
