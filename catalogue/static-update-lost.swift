enum G { static var n = 0; static func up() -> Int { n += 1; return 0 } }
class A { let i = G.up(); deinit { G.n -= 1; print("gone") } }
func f(_ a: A?, _ n: Int) { switch (a, n) { case (_?, 0): print(0); default: break } }
@_optimize(none) func show() { print(G.n) }
f(A(), (A(), 1).1)
show()
