func looped<each T>(_ values: repeat each T) -> (repeat each T) { for one in repeat each values { withExtendedLifetime(one) {} }; return (repeat each values) }

func test(_ subject: Int) {
  var slot1: Int = subject
  _ = looped(slot1, "a").0
}
