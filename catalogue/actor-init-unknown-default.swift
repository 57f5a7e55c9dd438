actor A { let a = [0], b: [Int]; init?(_ x: Int) async { switch x { case _: return nil; @unknown default: break }; b = [] } }
