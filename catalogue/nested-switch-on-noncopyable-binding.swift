struct S: ~Copyable { var a: Any }
func f(_ g: () -> S) { switch g() { case let b: switch b { case let c: _ = c } } }
