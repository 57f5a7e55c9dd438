struct S: ~Copyable {}
func f(_ x: borrowing S?) { switch x { case _: break; case _?: break } }
