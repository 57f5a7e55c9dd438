indirect enum A { case a(String, Int) }
struct S { let b = [0], c: [Int]; init?(_ x: A) { switch x { case _: break; case .a(_, 0): break }; c = [] } }
