func f(_ x: borrowing (Int, String)) {}
