enum A: ~Copyable { case a(Int, Int) }

func test() {
  switch A.a(0, 0) {
  case .a(0, var b) where true: break
  default: break
  }
}
