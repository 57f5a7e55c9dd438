@propertyWrapper struct W<T> { var wrappedValue: T }
struct S { @W var v: Never; init(_ x: Never) { v = x } }
