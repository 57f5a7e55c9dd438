struct S: ~Copyable { var a: FloatingPointRoundingRule; deinit { print("gone") } }
func f(_: borrowing S?) {}
@_optimize(none) func g() { f(S(a: .up)) }
g()
