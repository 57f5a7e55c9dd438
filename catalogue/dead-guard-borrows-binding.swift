struct S: ~Copyable {}
func g(_: borrowing S) -> Bool { .random() }
func f(_ x: consuming S) { switch x { case _: break; case let a where Bool.random() && g(a): break } }
