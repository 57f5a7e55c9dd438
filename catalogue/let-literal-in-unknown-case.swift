func f(_ x: [Int]) { for case .a(let 0)? in x {} }
