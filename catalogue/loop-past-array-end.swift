enum A<T> { case a((@convention(c) () -> Void)?, T) }
func f(_ all: [A<Int>]) { for case .a(_, let n) in all { print(n) } }
f([.a(nil, 1), .a(nil, 2)])
