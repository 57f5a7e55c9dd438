enum A: ~Copyable { case a((Int, Int), Int) }

func test() {
  switch A.a((0, 0), 0) {
  case .a((let b as String, 0), 0): break
  default: break
  }
}
