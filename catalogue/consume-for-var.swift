func f(_ x: [Int]) { for var a in x { _ = consume a } }
