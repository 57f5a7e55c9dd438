struct IndirectOf<T> { indirect enum Link { case end(T), next(Link) }; var link: Link; var value: T { get { var rest = link; while true { switch rest { case .end(let last): return last; case .next(let more): rest = more } } } set { link = .end(newValue) } }; init(_ value: T) { link = .next(.end(value)) } }

func test(_ subject: Int) {
  var slot1: Int = subject
  func step4(_ given4: consuming IndirectOf<Int>) -> Int {
    var slot4 = given4
    return slot1
  }
  let slot4 = step4(IndirectOf(slot1))
}
