func f(_ x: Any) { if case Int?.some(_ as Int) = x {} }
