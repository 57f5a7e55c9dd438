struct Probe { let id: Int, answer: Bool; init(_ id: Int, _ answer: Bool) { self.id = id; self.answer = answer } }
func ~= <T>(probe: Probe, _: T) -> Bool { probe.answer }

enum A<B> { case a(B) }

func test<each Item>(_ subject: A<(repeat each Item)>) {
  switch subject {
  case .a(Probe(0, true)): break
  default: break
  }
}
