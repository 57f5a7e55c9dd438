@resultBuilder enum Builder {
  static func buildBlock(_ parts: Int...) -> Int { 0 }
  static func buildEither(first part: Int) -> Int { 0 }
  static func buildEither(second part: Int) -> Int { 0 }
}
func build(@Builder _ body: () -> Int) { _ = body() }

func test(_ subject: Any) {
  lazy var slot: Any = subject
  build {
    switch slot {
    case _:
      let _ = print(0)
      0
    }
  }
}

print("--"); test((1 as Any))
print("--"); test((true as Any))
