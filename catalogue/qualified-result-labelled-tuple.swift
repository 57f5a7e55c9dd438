func f(_ x: Result<(Int, a: Int), Never>) { _ = { switch x { case Result.success(_, _): break; default: break }; return } }
