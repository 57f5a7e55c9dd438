func f1(_ x: Int) {
  _ = {
    switch x {
    case Optional.some(.success(Result.failure(let a))?)? where a == 2 && a != 3: break
    default: break
    }
    return
  }
}
func f2(_ x: Int) {
  _ = {
    switch x {
    case Optional.some(.success(Result.failure(let a))?)? where a == 2 && a != 3: break
    default: break
    }
    return
  }
}
func f3(_ x: Int) {
  _ = {
    switch x {
    case Optional.some(.success(Result.failure(let a))?)? where a == 2 && a != 3: break
    default: break
    }
    return
  }
}
func f4(_ x: Int) {
  _ = {
    switch x {
    case Optional.some(.success(Result.failure(let a))?)? where a == 2 && a != 3: break
    default: break
    }
    return
  }
}
func f5(_ x: Int) {
  _ = {
    switch x {
    case Optional.some(.success(Result.failure(let a))?)? where a == 2 && a != 3: break
    default: break
    }
    return
  }
}
