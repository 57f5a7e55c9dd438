func f(_ x: Int?) { switch x { case _?: print(0); case is Int: print(1) } }
f(nil)
