typealias Route = KeyPath<String, Int>

class A { init() { print("init") }; deinit { print("deinit") } }

func test(_ subject: (Route, A)?) {
  var slot2: (Route, A)? = .some(((\.count as Route), A()))
}

test(nil)
