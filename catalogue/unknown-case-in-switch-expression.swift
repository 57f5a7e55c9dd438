class Test {
  func test(_ subject: (Int, Int)?) {
    let _ = switch subject {
    case (.a, _): 0
    default: 0
    }
  }
}
