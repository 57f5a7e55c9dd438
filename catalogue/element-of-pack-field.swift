struct Values<each Element> { var all: (repeat each Element) }
func second(of values: inout Values<Bool, Int>) -> Int { values.all.1 }
