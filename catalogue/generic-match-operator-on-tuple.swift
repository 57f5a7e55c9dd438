func ~= <T>(_: String, _: T) -> Bool { true }
func f(_ x: ((Int, Any), Int)) { if case ("", _) = x {} }
