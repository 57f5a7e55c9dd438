class A { deinit { print("gone") } }
enum B { case b([Int], AnyObject) }
func f(_ x: B?) { switch x { case _?: print(0); default: break } }
f(.b([1], A()))
