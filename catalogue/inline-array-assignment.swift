typealias A = InlineArray<2, String>
func g<T>(_ x: T) { print("use", String(reflecting: x)) }
func f(_ x: A) { var a = x; var b: A = ["a", "b"]; g(a); a = b }
f(["a", "b"])
