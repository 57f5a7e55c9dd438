struct S: ~Copyable {}
struct H: ~Copyable { var v: S }
func f(_ h: borrowing H) { switch h.v { case let a: break } }
