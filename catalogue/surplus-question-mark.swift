func f(_ x: [Int]) { for case _? in x {} }
