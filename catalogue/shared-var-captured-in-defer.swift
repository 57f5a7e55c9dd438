func f(_ x: Int) { switch x { case var a, var a: defer { _ = { print(a) } } } }
