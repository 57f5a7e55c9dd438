struct Wide { var p = 0, q = 1, r = 2, s = 3, t = 4 }
typealias WideTransform = (Wide) -> Wide

enum A { case a(Int, String) }

func test(_ subject: ((A, A), WideTransform)) {
  lazy var slot: ((A, A), WideTransform) = subject
}
