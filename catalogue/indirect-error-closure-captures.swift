struct Raised<T>: Error, @unchecked Sendable { let value: T; init(_ value: T) { self.value = value } }

protocol A {}
struct B: A {}

func test(_ subject: Int) {
  var slot1: Int = subject
  do {
    let step5 = { (slot5: Int) throws(Raised<any A>) -> Int in
      throw Raised((B() as any A))
      return slot1
    }
    let slot5 = try step5(slot1)
    throw Raised((B() as any A))
  } catch let caught4 as Raised<any A> {
  } catch {}
}
