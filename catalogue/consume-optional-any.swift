func take<T: ~Copyable>(_ value: consuming T) {}

func test(_ subject: Int) {
  var slot4 = Optional<Any>.some((true as Any))
  take(consume slot4)
}
