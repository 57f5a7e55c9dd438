struct IndirectOf<T> {
  indirect enum Link { case end(T), next(Link) }
  var link: Link
  var value: T {
    get { var rest = link; while true { switch rest { case .end(let last): return last; case .next(let more): rest = more } } }
    set { link = .end(newValue) }
  }
  init(_ value: T) { link = .next(.end(value)) }
}
struct LiteralNumber: ExpressibleByIntegerLiteral, Hashable, Comparable, CustomStringConvertible {
  let digits: [Int]
  init(integerLiteral value: Int) { digits = [value] }
  var description: String { String(digits[0]) }
  static func < (left: Self, right: Self) -> Bool { left.digits[0] < right.digits[0] }
}

enum A { case a(IndirectOf<Int>, LiteralNumber) }

func test(_ subject: Int) {
  var slot1: Int = subject
  var slot4 = ([] as [Int])
  var slot5 = (A.a(IndirectOf<Int>(0), LiteralNumber(32767)), 7)
  func step6(_ slot6: Int) -> Int {
    if slot4.count < 4 { slot4.append(slot5.1) }
    return slot1
  }
  let slot6 = step6(slot1)
}

test(1)
