struct S { subscript(_ x: (() -> Int)??) -> Int { get { 0 } _modify { var a = 0; yield &a } } }
