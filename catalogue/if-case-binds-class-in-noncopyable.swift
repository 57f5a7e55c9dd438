class C {}
enum N: ~Copyable { case a(C) }
func f(_ x: consuming N) { if case .a(let b) = x {} }
