struct S: ~Copyable {}
enum N: ~Copyable { case a(b: S) }
func f(_ x: borrowing N) { switch x { case .a(let c): break } }
