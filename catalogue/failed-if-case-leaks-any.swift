@_optimize(none) func countLive() { print("--"); print("live", Live.count); Live.count = 0 }
enum Watched { nonisolated(unsafe) static var areShared: [() -> Bool] = [] }
@_optimize(none) func counted<T: AnyObject>(_ object: T) -> T { Watched.areShared.append { [weak object] in object != nil }; return object }
@_optimize(none) func counted(_ text: String) -> String {
  var copy = text; copy.reserveCapacity(64)
  Watched.areShared.append { let before = copy.withUTF8 { $0.baseAddress }; copy.append("."); return before != copy.withUTF8 { $0.baseAddress } }
  return copy
}
@_optimize(none) func counted<T>(_ array: [T]) -> [T] {
  var copy = array; copy.reserveCapacity(4)
  Watched.areShared.append { copy.withUnsafeBufferPointer { $0.baseAddress } != copy.withUnsafeMutableBufferPointer { UnsafePointer($0.baseAddress) } }
  return copy
}
@_optimize(none) func counted<T>(_ make: @escaping () -> T) -> () -> T { { [held = counted("a")] in withExtendedLifetime(held) { make() } } }
@_optimize(none) func countShared() { while let isShared = Watched.areShared.popLast() { if isShared() { Live.count += 1 } } }
enum Live { nonisolated(unsafe) static var count = 0; static func add() -> Int { count += 1; return 0 } }

func test(_ make: () -> (Int?, Any)) {
  if case (_?, _) = make() {
    print(0)
  }
}

do {
  let input: (Int?, Any) = (nil, (counted("z") as Any))
  test({ input })
}
countShared(); countLive()
