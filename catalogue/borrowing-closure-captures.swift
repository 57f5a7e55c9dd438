func test(_ subject: Int) {
  var slot1: Int = subject
  let step4 = { (given4: borrowing Int) -> Int in
    let slot4 = copy given4
    return slot1
  }
  let slot4 = step4(7)
}
