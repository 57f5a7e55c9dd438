typealias Associated = String
typealias CFunction = @convention(c) (Int32) -> Int32

func test<Items: Sequence>(_ subject: (Items.Element?, CFunction)?, _ items: Items.Type) {
  switch subject {
  case _?: print(0)
  default: break
  }
}

do {
  let input: (Associated?, CFunction)? = nil
  test(input, [String].self)
}
