func g(_: @escaping () -> Any) -> Bool { true }
func f(_ x: [Never]) { for a in x where g({ a }) {} }
