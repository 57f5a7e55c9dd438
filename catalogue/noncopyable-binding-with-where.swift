struct S: ~Copyable {}
func f() { switch S() { case let a where true: break; default: break } }
