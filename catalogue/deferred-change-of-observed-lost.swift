func f() {
  var count = 0 { didSet {} }
  do {
    defer { count = 1 }
    print("before")
  }
  print(count)
}
f()
