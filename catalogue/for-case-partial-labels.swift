func f(_ x: (a: Int, b: Int)) { for case (a: _, _) in [x] {} }
