struct Thrown<T>: Error, @unchecked Sendable { let value: T; init(_ value: T) { self.value = value } }

func test(_ subject: Int) {
  _ = {
    var slot1: Int = subject
    do {
      func step5(_ slot5: Int) throws(Thrown<Int>) -> Int {
        throw Thrown(slot1)
        return slot1
      }
      let slot5 = try step5(slot1)
    } catch let caught4 {
      _ = caught4.value
    }
  }
}
