enum A { case a(Int.Type) }
print(A.a(Int.self))
