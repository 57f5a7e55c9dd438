struct Holder<T> { var value: T }

func test(_ holder: Holder<(String, () -> Int)>) {
  if case _ = holder.value {}
}
