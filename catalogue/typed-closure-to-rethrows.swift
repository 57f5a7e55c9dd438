func rethrowing<Value>(_ body: () throws -> Value) rethrows -> Value { try body() }
struct Thrown<T>: Error, @unchecked Sendable { let value: T; init(_ value: T) { self.value = value } }

func test(_ subject: Int) {
  var slot2: Int = 7
  do {
    func step5(_ slot5: Int) throws(Thrown<Int>) -> Int {
      throw Thrown(slot2)
      return slot2
    }
    let slot5 = try rethrowing { () throws(Thrown<Int>) -> Int in try step5(slot2) }
  } catch let caught4 as Thrown<Int> {
  } catch {}
}
