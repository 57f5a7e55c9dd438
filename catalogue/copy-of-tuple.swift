func f(_ x: (Int, Int)) { _ = copy x }
