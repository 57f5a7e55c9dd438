func test(_ subject: (Any, () -> Int)) {
  if case is Int = subject {}
}
