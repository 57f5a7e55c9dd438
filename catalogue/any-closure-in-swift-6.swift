func constant<T>(_ value: T) -> () -> T { { value } }

func test(_ subject: @escaping () -> Any) {
  var slot2: () -> Any = constant((0 as Any))
}
