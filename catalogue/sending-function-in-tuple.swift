func f(_ x: (Int, (sending Any) -> sending String)?) { switch x { case (1, let a)?: print(a); default: break } }
