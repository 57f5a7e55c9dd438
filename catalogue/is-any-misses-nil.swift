func f(_ x: Int?) { switch x { case _?: print(0); case is Any: print(1) } }
f(nil)
