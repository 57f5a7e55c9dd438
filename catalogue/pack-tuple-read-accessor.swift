struct S { subscript<each T>(_ x: (Bool, repeat each T)) -> Int { _read { yield 0 } } }
