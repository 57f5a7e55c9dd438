struct UniqueOf<T>: ~Copyable { var value: T; init(_ value: T) { self.value = value }; deinit {} }

func test(_ subject: Int) {
  var slot1: Int = subject
  var slot4 = UniqueOf(Optional<(String, Int)>.some(("a", 7)))
  slot4.value?.0 = "a"
}
