typealias InlineNothing = InlineArray<0, Any>
@_optimize(none) func countLive() { print("--"); print("live", Live.count); Live.count = 0 }
enum Live { nonisolated(unsafe) static var count = 0; static func add() -> Int { count += 1; return 0 } }

struct A: ~Copyable { let born = Live.add(); deinit { Live.count -= 1 } }
enum B: ~Copyable { case a(Int, InlineNothing?), b(A) }

func test(_ subject: borrowing B) {
  switch subject {
  case .b: print(0)
  default: break
  }
}

do {
  test(B.b(A()))
}
countLive()
