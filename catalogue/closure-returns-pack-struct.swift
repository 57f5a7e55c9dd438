struct S<each T> {}
func f<each T>(_: () -> S<repeat each T>) {}
f { S<Int, String>() }
