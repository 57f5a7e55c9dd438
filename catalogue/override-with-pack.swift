class A<T> { func f<each U>(_: (repeat each U)) {} }
class B: A<Int> { override func f<each U>(_: (repeat each U)) {} }
