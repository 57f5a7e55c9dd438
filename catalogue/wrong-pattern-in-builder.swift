@resultBuilder enum Builder {
  static func buildBlock(_ parts: Int...) -> Int { 0 }
  static func buildEither(first part: Int) -> Int { 0 }
  static func buildEither(second part: Int) -> Int { 0 }
}
func build(@Builder _ body: () -> Int) { _ = body() }

func test(_ subject: Int?) {
  build {
    switch subject {
    case _??: 0
    default: 0
    }
  }
}
