enum A: Error { case a(String?) }
func f(_ g: () throws(A) -> Void) throws { do { try g() } catch .a(_?) {} }
