struct A: Error {}
func f(_ g: () throws(A) -> Void) throws { do { try g() } catch is Int where true {} }
