@propertyWrapper struct Wrapped<T> { var wrappedValue: T }

enum A<B> { case a(B?) }

struct Wrap<C> { @Wrapped var stored: A<C>?; init(_ value: A<C>?) { stored = value } }
func test<C>(_ holder: Wrap<C>) {}
