struct S: ~Copyable {}
enum N: ~Copyable { case a(Int, S) }
func f(_ x: borrowing N) { switch x { case .a(_, let b): break } }
