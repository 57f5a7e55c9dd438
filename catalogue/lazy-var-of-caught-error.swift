func g<T>(_: T) {}
func f(_ h: @escaping () throws -> Void) { _ = { do { try h() } catch let a { do { lazy var b = a; g(b) } } catch {}; return } }
