func f(_ g: () -> (Int, Any)) { if case (0, _) = g() {} }
