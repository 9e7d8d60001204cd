type t = bool = false | true

external ( && ) : bool -> bool -> bool = "%sequand"

external ( || ) : bool -> bool -> bool = "%sequor"

external hash_value : int -> int -> int -> bool -> int = "caml_hash"

let not truth = not truth

let logand left right = left && right

let logor left right = left || right

let logxor (left : bool) right = left <> right

let equal (left : bool) right = left = right

let compare (left : bool) right = compare left right

let to_int truth = if truth then 1 else 0

let to_float truth = if truth then 1. else 0.

let to_string = string_of_bool

let seeded_hash seed truth = hash_value 10 100 seed truth

let hash truth = seeded_hash 0 truth
