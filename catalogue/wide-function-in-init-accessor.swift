struct Wide { var p = 0, q = 1, r = 2, s = 3, t = 4 }
typealias WideTransform = (Wide) -> Wide

struct Wrap { var kept: (Int, WideTransform); var stored: (Int, WideTransform) { @storageRestrictions(initializes: kept) init { kept = newValue } get { kept } set { kept = newValue } }; init(_ value: (Int, WideTransform)) { stored = value } }
func test(_ holder: Wrap) {}
