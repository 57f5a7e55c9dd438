struct A: Error {}
func f<E: Error>(_ x: @escaping () throws(E) -> Int) { print(x as Any) }
f { () throws(A) in 0 }
