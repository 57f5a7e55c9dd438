func f<T>(_ x: consuming (() -> Int, T)) {}
