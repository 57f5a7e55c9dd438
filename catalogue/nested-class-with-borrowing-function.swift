struct SharedOf<T> { final class Storage { var value: T; init(_ value: T) { self.value = value } }; var storage: Storage; var value: T { get { storage.value } set { if isKnownUniquelyReferenced(&storage) { storage.value = newValue } else { storage = Storage(newValue) } } }; init(_ value: T) { storage = Storage(value) } }
typealias Mutator = (inout String, borrowing [Int]) -> Void
final class Cell<T> { var value: T; init(_ value: T) { self.value = value } }

func test(_ subject: SharedOf<Mutator>) {
  let slot3 = Cell<SharedOf<Mutator>>(SharedOf<Mutator>(({ _, _ in } as Mutator)))
}
