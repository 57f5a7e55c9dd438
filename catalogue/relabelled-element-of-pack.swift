func packed<each T>(_ values: repeat each T) -> (repeat each T) { (repeat each values) }

func test(_ subject: (Int, a: Int)) {
  if case (b: _, _) = packed(subject, "a").0 {}
}
