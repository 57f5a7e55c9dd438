enum A<T> {}
func f(_ x: (A<(sending Any) -> sending String>, (sending Any) -> sending String)) {}
