func f(_ x: (Int, Void)) { var a = x, b = (7, ()); b = a }
