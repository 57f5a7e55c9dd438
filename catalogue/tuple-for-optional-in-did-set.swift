func test(_ subject: (Int, Int, Int)?) {
  var inner = 0 {
    didSet {
      let a = subject
      if case (_, _, _) = a {}
    }
  }
  inner = 1
}
