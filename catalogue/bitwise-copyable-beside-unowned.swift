final class Anchor: Sendable { static let shared = Anchor() }
struct Unretained { unowned(unsafe) var target: Anchor? }

func test<Bits: BitwiseCopyable>(_ subject: (Bits, Unretained)) {}
