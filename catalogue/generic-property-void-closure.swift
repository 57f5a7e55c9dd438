struct H<T> { var v: T }
func f(_ h: H<(Void, () -> Int)>) { if case _ = h.v {} }
