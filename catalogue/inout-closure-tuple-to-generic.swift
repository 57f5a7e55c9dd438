func hidden<T>(_ value: T) -> T { value }
func constant<T>(_ value: T) -> () -> T { { value } }

func test(_ subject: (Any, () -> Int)) {
  var slot1: (Any, () -> Int) = subject
  var slot2: (Any, () -> Int) = ((true as Any), constant(0))
  let step4 = hidden({ (slot4: inout (Any, () -> Int)) -> (Any, () -> Int) in
    return slot1
  })
  let slot4 = step4(&slot2)
}
