struct S: ~Copyable {}
func f(_ x: borrowing S) { switch x { case let a: defer { switch a { case _: break } } } }
