@_optimize(none) func use<T>(_ value: T) {}
final class Cell<T> { var value: T; init(_ value: T) { self.value = value } }
func constant<T>(_ value: T) -> () -> T { { value } }

func test(_ subject: ((() -> Int)?, Int)?) {
  var slot1: ((() -> Int)?, Int)? = subject
  let slot3 = Cell<((() -> Int)?, Int)?>(.some((.some(constant(0)), 0)))
  switch slot1 {
  case nil:
    if case let a? = slot1 {
      swap(&slot3.value, &slot1)
    }
  default: break
  }
  use(slot3.value)
}
