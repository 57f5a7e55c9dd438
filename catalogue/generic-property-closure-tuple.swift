struct H<T> { var v: T }
func f(_ h: H<(String, () -> Int)>) { switch h.v { case _: break } }
