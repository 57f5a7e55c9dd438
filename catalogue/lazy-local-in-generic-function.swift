func test<A>(_ subject: A) {
  lazy var slot: A = subject
  func inner<Local>(_: Local) {
    _ = slot
  }
  inner(0)
}
