@inline(never) func g<T>(_: inout T) {}
func f(_ x: @escaping () -> Any) { switch x { case var a: g(&a) } }
