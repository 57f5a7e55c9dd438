class A { var a: Never; init(_ x: Never) { a = x } }
