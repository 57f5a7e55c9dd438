func f(_ x: (Int, (Int, a: Int))) { for case (_, (_, _)) in [x] {} }
