struct UniqueOf<T>: ~Copyable { var value: T; init(_ value: T) { self.value = value }; let born: Void = print("init"); deinit { print("deinit") } }
func take<T: ~Copyable>(_ value: consuming T) { print("take") }

func test(_ subject: Int) {
  var slot1: Int = subject
  var slot4 = UniqueOf(slot1)
  take(consume slot4)
}

test(1)
