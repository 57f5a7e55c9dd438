enum N<T>: ~Copyable { case a(T) }
func g<T>(_: T) {}
func f() { switch N<() -> Int>.a({ 0 }) { case .a(let b): g(b) } }
