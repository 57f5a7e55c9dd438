struct UniqueOf<T>: ~Copyable { var value: T; init(_ value: T) { self.value = value }; deinit {} }
func constant<T>(_ value: T) -> () -> T { { value } }

class A { init() { print("init") }; deinit { print("deinit") } }

func test(_ subject: A) {
  var slot2: A = A()
  var slot4 = UniqueOf(Optional<(() -> Int, Any?)>.some((constant(0), Optional<Any>.some((A() as Any)))))
  func step5(_ slot5: A) -> A {
    slot4.value?.1? = (A() as Any)
    return slot2
  }
  let slot5 = step5(slot2)
}

test(A())
