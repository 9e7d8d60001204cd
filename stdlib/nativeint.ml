type t = nativeint

let zero = 0n

let one = 1n

let minus_one = -1n

let size = 64

external neg : nativeint -> nativeint = "%nativeint_neg"

external add : nativeint -> nativeint -> nativeint = "%nativeint_add"

external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"

external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"

external div : nativeint -> nativeint -> nativeint = "%nativeint_div"

external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"

let succ n = add n 1n

let pred n = sub n 1n

let max_int = 0x7FFF_FFFF_FFFF_FFFFn

let min_int = succ max_int

external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"

external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"

external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"

let lognot n = logxor n (-1n)

external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"

external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"

external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"

external compare : t -> t -> int = "caml_nativeint_compare"

let equal a b = compare a b = 0

let min a b = if compare a b <= 0 then a else b

let max a b = if compare a b >= 0 then a else b

let abs n = if compare n 0n < 0 then neg n else n

external of_int : int -> nativeint = "%nativeint_of_int"

external to_int : nativeint -> int = "%nativeint_to_int"

external of_int32 : int32 -> nativeint = "%nativeint_of_int32"

external to_int32 : nativeint -> int32 = "%nativeint_to_int32"

external of_float : float -> nativeint = "caml_nativeint_of_float"

external to_float : nativeint -> float = "caml_nativeint_to_float"

external of_string : string -> nativeint = "caml_nativeint_of_string"

let of_string_opt text = try Some (of_string text) with Failure _ -> None

external format : string -> t -> string = "caml_nativeint_format"

let to_string n = format "%d" n

let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)

let unsigned_to_int n = Int64.(unsigned_to_int (of_nativeint n))

let unsigned_div a b = Int64.(to_nativeint (unsigned_div (of_nativeint a) (of_nativeint b)))

let unsigned_rem a b = sub a (mul (unsigned_div a b) b)

external hash_with : int -> int -> int -> t -> int = "caml_hash"

let seeded_hash seed key = hash_with 10 100 seed key

let hash key = hash_with 10 100 0 key
