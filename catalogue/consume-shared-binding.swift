func f(_ x: String) { switch x { case let a, let a: _ = consume a } }
