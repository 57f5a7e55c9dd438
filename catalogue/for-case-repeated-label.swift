func f(_ x: ((Int, a: Int), a: Int)) { for case (_, _) in [x] {} }
