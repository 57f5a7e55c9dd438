enum A: ~Copyable { case a }
struct S: ~Copyable { init?(_ x: borrowing A) { switch x { case _ where Bool.random(): break; case .a: break } } }
