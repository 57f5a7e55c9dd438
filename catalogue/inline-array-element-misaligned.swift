struct InlineOf<T> {
  var items: InlineArray<2, T>
  init(_ value: T) { items = [value, value] }
}
typealias LongVector = SIMD16<Int64>
func hidden<T>(_ value: T) -> T { value }

class A {}

func test(_ subject: (InlineOf<(A?, Int, Int)?>, LongVector)) {}

do {
  let inputs: [(InlineOf<(A?, Int, Int)?>, LongVector)] = [
    (InlineOf<(A?, Int, Int)?>(nil), (.init(repeating: 7) as LongVector)),
  ]
  hidden(inputs).forEach { input in test(input) }
}
