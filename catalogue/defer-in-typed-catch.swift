enum A: Error { case a(() -> Int) }
func f(_ g: @escaping () throws(A) -> Void) { let c = { do throws(A) { try g() } catch .a { defer {} } catch {}; return }; c() }
