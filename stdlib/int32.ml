type t = int32

let zero = 0l

let one = 1l

let minus_one = -1l

external neg : int32 -> int32 = "%int32_neg"

external add : int32 -> int32 -> int32 = "%int32_add"

external sub : int32 -> int32 -> int32 = "%int32_sub"

external mul : int32 -> int32 -> int32 = "%int32_mul"

external div : int32 -> int32 -> int32 = "%int32_div"

external rem : int32 -> int32 -> int32 = "%int32_mod"

let succ n = add n 1l

let pred n = sub n 1l

let max_int = 0x7FFF_FFFFl

let min_int = succ max_int

external logand : int32 -> int32 -> int32 = "%int32_and"

external logor : int32 -> int32 -> int32 = "%int32_or"

external logxor : int32 -> int32 -> int32 = "%int32_xor"

let lognot n = logxor n (-1l)

external shift_left : int32 -> int -> int32 = "%int32_lsl"

external shift_right : int32 -> int -> int32 = "%int32_asr"

external shift_right_logical : int32 -> int -> int32 = "%int32_lsr"

external compare : t -> t -> int = "caml_int32_compare"

let equal a b = compare a b = 0

let min a b = if compare a b <= 0 then a else b

let max a b = if compare a b >= 0 then a else b

let abs n = if compare n 0l < 0 then neg n else n

external of_int : int -> int32 = "%int32_of_int"

external to_int : int32 -> int = "%int32_to_int"

external of_float : float -> int32 = "caml_int32_of_float"

external to_float : int32 -> float = "caml_int32_to_float"

external bits_of_float : float -> int32 = "caml_int32_bits_of_float"

external float_of_bits : int32 -> float = "caml_int32_float_of_bits"

external of_string : string -> int32 = "caml_int32_of_string"

let of_string_opt text = try Some (of_string text) with Failure _ -> None

external format : string -> t -> string = "caml_int32_format"

let to_string n = format "%d" n

let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)

let unsigned n = to_int n land 0xFFFF_FFFF

let unsigned_to_int n = Some (unsigned n)

let unsigned_div a b = of_int (unsigned a / unsigned b)

let unsigned_rem a b = of_int (unsigned a mod unsigned b)

external hash_with : int -> int -> int -> t -> int = "caml_hash"

let seeded_hash seed key = hash_with 10 100 seed key

let hash key = hash_with 10 100 0 key
