typealias SomeThrower = () throws(Stop) -> Int
struct Stop: Error {}
struct Holder<T> { var value: T }

func test<Thrown: Error>(_ holder: Holder<(() throws(Thrown) -> Int)?>) {
  switch holder.value {
  case _?: print(0)
  default: break
  }
}

do {
  let input: SomeThrower? = nil
  test(Holder<SomeThrower?>(value: input))
}
