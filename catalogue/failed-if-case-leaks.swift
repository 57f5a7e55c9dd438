class A { deinit { print("gone") } }
enum B { case a, b(Any), c }
enum C: ~Copyable { case a(A, B?) }
func f(_ make: () -> C) { if case .a(_, .c) = make() {} }
f { .a(A(), .b(A())) }
