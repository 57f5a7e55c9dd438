struct Test {
  subscript(_ subject: sending Any) -> Int {
    _read {
      yield 0
    }
  }
}
