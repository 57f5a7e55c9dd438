enum A { case a(Int) }
struct S { var v: A }
func f(_ s: S) { if case .a(_) = s[keyPath: \.v] {} }
