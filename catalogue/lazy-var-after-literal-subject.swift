func use<T>(_ value: T) {}

func test() {
  _ = {
    switch Optional<Int>.none {
    case let a: do { lazy var inner = a; use(inner) }
    }
  }
}
