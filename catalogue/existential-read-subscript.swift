protocol A {}
struct B: A {}

struct Test {
  subscript(_ subject: (Int, any A)) -> Int {
    _read {
      var slot1: (Int, any A) = subject
      slot1 = (slot1.0, (B() as any A))
      yield 0
    }
  }
}

_ = Test()[(1, (B() as any A))]
