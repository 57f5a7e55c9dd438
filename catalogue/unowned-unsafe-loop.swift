class A {}
struct S { unowned(unsafe) var a: A? }
func f(_ all: [S]) { for _ in all { print(1) } }
f([S(a: nil)])
