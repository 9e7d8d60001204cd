type t = int64

let zero = 0L

let one = 1L

let minus_one = -1L

external neg : int64 -> int64 = "%int64_neg"

external add : int64 -> int64 -> int64 = "%int64_add"

external sub : int64 -> int64 -> int64 = "%int64_sub"

external mul : int64 -> int64 -> int64 = "%int64_mul"

external div : int64 -> int64 -> int64 = "%int64_div"

external rem : int64 -> int64 -> int64 = "%int64_mod"

let succ n = add n 1L

let pred n = sub n 1L

let max_int = 0x7FFF_FFFF_FFFF_FFFFL

let min_int = succ max_int

external logand : int64 -> int64 -> int64 = "%int64_and"

external logor : int64 -> int64 -> int64 = "%int64_or"

external logxor : int64 -> int64 -> int64 = "%int64_xor"

let lognot n = logxor n (-1L)

external shift_left : int64 -> int -> int64 = "%int64_lsl"

external shift_right : int64 -> int -> int64 = "%int64_asr"

external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"

external compare : t -> t -> int = "caml_int64_compare"

let equal a b = compare a b = 0

let min a b = if compare a b <= 0 then a else b

let max a b = if compare a b >= 0 then a else b

let abs n = if compare n 0L < 0 then neg n else n

external of_int : int -> int64 = "%int64_of_int"

external to_int : int64 -> int = "%int64_to_int"

external of_int32 : int32 -> int64 = "%int64_of_int32"

external to_int32 : int64 -> int32 = "%int64_to_int32"

external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"

external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"

external of_float : float -> int64 = "caml_int64_of_float"

external to_float : int64 -> float = "caml_int64_to_float"

external bits_of_float : float -> int64 = "caml_int64_bits_of_float"

external float_of_bits : int64 -> float = "caml_int64_float_of_bits"

external of_string : string -> int64 = "caml_int64_of_string"

let of_string_opt text = try Some (of_string text) with Failure _ -> None

external format : string -> t -> string = "caml_int64_format"

let to_string n = format "%d" n

let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)

let unsigned_to_int n = if equal (shift_right n 62) 0L then Some (to_int n) else None

(* Halving the dividend clears its sign bit, and leaves the doubled quotient at most one too small. *)
let unsigned_div a b =
  let estimate = if compare b 0L < 0 then 0L else shift_left (div (shift_right_logical a 1) b) 1 in
  if unsigned_compare (sub a (mul estimate b)) b < 0 then estimate else succ estimate

let unsigned_rem a b = sub a (mul (unsigned_div a b) b)

external hash_with : int -> int -> int -> t -> int = "caml_hash"

let seeded_hash seed key = hash_with 10 100 seed key

let hash key = hash_with 10 100 0 key
