@_optimize(none) func g<T>(_: T) {}
public func f(_ x: InlineArray<0, Any>) { var a = x; var b: InlineArray<0, Any> = []; switch b { case let c: b = a; g(c) } }
