@inline(never) func check<T>(_: T) -> Bool { true }
func assigned<T>(_ slot: inout T, _ value: T) -> Bool { slot = value; return true }

func test(_ subject: Any) {
  var slot1: Any = subject
  switch slot1 {
  case let a where check(a) && assigned(&slot1, slot1): break
  default: break
  }
}
