func f(_: ((@convention(c) () -> Void)??, Any)) {}
f((nil, 1))
