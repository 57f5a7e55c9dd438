struct S: ~Copyable { var a: Bool, n = 0; deinit { print("gone") } }
func f(_: consuming S??) {}
f(nil)
