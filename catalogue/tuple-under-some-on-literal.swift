enum A { case a }

func test() {
  _ = {
    switch Optional<(A, Int)?>.none {
    case .some(let (.a, b)): break
    default: break
    }
  }
}
