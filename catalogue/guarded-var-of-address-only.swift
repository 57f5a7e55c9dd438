enum N: ~Copyable { case a(Any) }
func g(_: borrowing N) -> Bool { true }
func f() { switch N.a(0) { case var b where g(b): break; default: break } }
