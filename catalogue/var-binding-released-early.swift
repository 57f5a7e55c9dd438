@inline(never) @_semantics("optimize.sil.specialize.generic.never") func unspecialized<T>(_ value: T) -> T { value }
func use<T>(_ value: T) { print("use", String(reflecting: value)) }

class A {}

func test(_ subject: (Int, A)) {
  var slot2: (Int, A) = (7, A())
  let _ = switch slot2 {
  case var a:
    { () -> Int in
      slot2 = (slot2.0, unspecialized(A()))
      print(0)
      use(a)
      return 0
    }()
  }
}

test((1, A()))
