func test<each Extra>(_ subject: Any, _ extras: repeat each Extra) {
  repeat ({
    var slot1: Any = subject
    let _ = switch slot1 {
    case _:
      { () -> Int in
        slot1 = 0
        return 0
      }()
    case Int?.some:
      { () -> Int in
        slot1 = 0
        return 0
      }()
    }
    return
  }(), each extras)
}
