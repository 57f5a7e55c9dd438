@inline(never) func use<T>(_ value: T) { print("use", String(reflecting: value)) }
@inline(never) func check<T>(_ answer: Bool, reading value: T) -> Bool { print("check", String(reflecting: value)); return answer }

typealias A = Int

func test<A>(_ subject: A) {
  switch subject {
  case let a as AnyHashable where check(true, reading: a): print(0)
  case let a:
    print(1)
    use(a)
  }
}

let input: A = (1 as A)
test(input)
