enum A { case a }

actor Test {
  let begun = [0], done: [Int]
  init?(_ subject: A) async {
    var slot1: A = subject
    var slot2: A = A.a
    switch slot1 {
    case .a: return nil
    @unknown default: break
    }
    _ = slot2
    done = []
  }
}
