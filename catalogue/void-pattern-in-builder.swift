@resultBuilder enum B { static func buildBlock(_: Int...) -> Int { 0 }; static func buildEither(first: Int) -> Int { 0 }; static func buildEither(second: Int) -> Int { 0 } }
@B func f(_ x: Int??) -> Int { switch x { case ()??: 0; default: 0 } }
