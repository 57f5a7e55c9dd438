func use<T>(_ value: T) {}

struct Wrap { var stored: Int; init(_ value: Int) { stored = value } }
func test(_ holder: Wrap) {
  _ = {
    switch holder[keyPath: \.stored] {
    case let a: do { lazy var inner = a; use(inner) }
    }
  }
}
