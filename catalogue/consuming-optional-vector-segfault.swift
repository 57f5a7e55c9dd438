typealias Vector = SIMD4<Float>

func test(_ subject: Vector??) {
  func step4(_ given4: consuming Vector??) -> String {
    var slot4 = given4
    return "a"
  }
  let slot4 = step4(subject)
}

test(nil)
