func f(_ x: (() -> Int, Any)) { switch x { case is Int: break; default: break } }
