typealias Transform = (Int, String) -> Int?

func test(_ subject: Transform??) {
  var slot2: Transform?? = .some(.some(({ a, _ in a } as Transform)))
  switch slot2 {
  case _?? where Bool.random(): break
  default: break
  }
}
