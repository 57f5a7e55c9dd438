actor A { let a: [Int]; init(_ x: Int) async { func g() {}; g(); a = [] } }
