struct UniqueOf<T>: ~Copyable { var value: T; init(_ value: T) { self.value = value }; deinit {} }
struct UniqueEitherOf<T>: ~Copyable {
  enum Either<Left: ~Copyable, Right: ~Copyable>: ~Copyable { case left(Left), right(Right) }
  var inner: Either<UniqueOf<T>, (T, Bool)?>
  init(_ value: T) { inner = .left(UniqueOf(value)) }
  var value: T {
    get { switch inner { case .left(let found): return found.value; case .right(let pair): return pair!.0 } }
    set { if case .right = exchange(&inner, with: .right((newValue, true))) { inner = .left(UniqueOf(newValue)) } }
  }
}

func test(_ subject: Int) {
  var slot4 = UniqueEitherOf("a")
  _ = slot4.value
}
