type t = int

let zero = 0

let one = 1

let minus_one = -1

external neg : int -> int = "%negint"

external add : int -> int -> int = "%addint"

external sub : int -> int -> int = "%subint"

external mul : int -> int -> int = "%mulint"

external div : int -> int -> int = "%divint"

external rem : int -> int -> int = "%modint"

external succ : int -> int = "%succint"

external pred : int -> int = "%predint"

let abs = abs

let max_int = max_int

let min_int = min_int

external logand : int -> int -> int = "%andint"

external logor : int -> int -> int = "%orint"

external logxor : int -> int -> int = "%xorint"

let lognot = lnot

external shift_left : int -> int -> int = "%lslint"

external shift_right : int -> int -> int = "%asrint"

external shift_right_logical : int -> int -> int = "%lsrint"

external equal : int -> int -> bool = "%equal"

external compare : int -> int -> int = "%compare"

external min : int -> int -> int = "%min"

external max : int -> int -> int = "%max"

external to_float : int -> float = "%floatofint"

external of_float : float -> int = "%intoffloat"

external to_string : int -> string = "camlet_string_of_int"

external hash_with : int -> int -> int -> t -> int = "caml_hash"

let seeded_hash seed key = hash_with 10 100 seed key

let hash key = hash_with 10 100 0 key
