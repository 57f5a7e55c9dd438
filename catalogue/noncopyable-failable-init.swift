struct S: ~Copyable { let a = [0], b: [Int]; init?(_ x: Int) { if case 0 = x { return nil }; b = [] } }
