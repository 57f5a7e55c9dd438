struct Stop: Error {}
func f(_ x: Int?, _ y: Bool) throws {
  switch x {
  case _?:
    let a = if y { if y { fallthrough }; throw Stop() } else { 1 }
  case nil: break
  }
}
