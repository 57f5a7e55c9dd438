struct Wide { var p = 0, q = 1, r = 2, s = 3, t = 4 }
typealias WideTransform = (Wide) -> Wide
@resultBuilder enum Builder {
  static func buildBlock(_ parts: Int...) -> Int { 0 }
  static func buildEither(first part: Int) -> Int { 0 }
  static func buildEither(second part: Int) -> Int { 0 }
}
func build(@Builder _ body: () -> Int) { _ = body() }

func test(_ subject: ((String, Int), WideTransform)?) {
  build {
    let _ = subject
  }
}
