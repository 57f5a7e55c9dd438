typealias Job = @Sendable (Int) async throws -> Int
struct Raised<T>: Error, @unchecked Sendable { let value: T; init(_ value: T) { self.value = value } }

class A {}

func test(_ subject: Job?) {
  var slot1: Job? = subject
  do {
    throw Raised(slot1)
  } catch let caught4 as Raised<Job?> {
    let slot5 = (A(), caught4.value)
  } catch {}
}
