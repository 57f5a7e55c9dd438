func second<T>(_ value: T) -> T {
  let items = [value, value]
  return items.span[1]
}
print(second(7) == 7)
