func check<T: ~Copyable>(borrowing _: borrowing T) -> Bool { true }

struct A: ~Copyable {}

func test() {
  switch A() {
  case var a where Bool.random() && check(borrowing: a): break
  default: break
  }
}
