func f(_ x: [((Int, Int), Int)]) { for case ((_, (_, _)), _) in x {} }
