(** Signed integers of 64 bits. Arithmetic wraps. *)

(** The same as [int64]. *)
type t = int64

(** 0. *)
val zero : int64

(** 1. *)
val one : int64

(** -1. *)
val minus_one : int64

(** Negation. *)
external neg : int64 -> int64 = "%int64_neg"

(** The sum. *)
external add : int64 -> int64 -> int64 = "%int64_add"

(** The difference. *)
external sub : int64 -> int64 -> int64 = "%int64_sub"

(** The product. *)
external mul : int64 -> int64 -> int64 = "%int64_mul"

(** The quotient, rounded toward zero. May raise [Division_by_zero]. *)
external div : int64 -> int64 -> int64 = "%int64_div"

(** The remainder, with the sign of the first argument. May raise [Division_by_zero]. *)
external rem : int64 -> int64 -> int64 = "%int64_mod"

(** One more. *)
val succ : int64 -> int64

(** One less. *)
val pred : int64 -> int64

(** 2{^63} - 1. *)
val max_int : int64

(** -2{^63}. *)
val min_int : int64

(** The bits set in both. *)
external logand : int64 -> int64 -> int64 = "%int64_and"

(** The bits set in either. *)
external logor : int64 -> int64 -> int64 = "%int64_or"

(** The bits set in exactly one. *)
external logxor : int64 -> int64 -> int64 = "%int64_xor"

(** Flips every bit. *)
val lognot : int64 -> int64

(** Shifts left. *)
external shift_left : int64 -> int -> int64 = "%int64_lsl"

(** Shifts right, keeping the sign. *)
external shift_right : int64 -> int -> int64 = "%int64_asr"

(** Shifts right, bringing in zeros. *)
external shift_right_logical : int64 -> int -> int64 = "%int64_lsr"

(** The usual order, as -1, 0 or 1. *)
val compare : t -> t -> int

(** Whether they are the same number. *)
val equal : t -> t -> bool

(** The lesser. *)
val min : t -> t -> t

(** The greater. *)
val max : t -> t -> t

(** The magnitude. That of [min_int] wraps to [min_int]. *)
val abs : int64 -> int64

(** The same number. *)
external of_int : int -> int64 = "%int64_of_int"

(** The low 63 bits. *)
external to_int : int64 -> int = "%int64_to_int"

(** The same number. *)
external of_int32 : int32 -> int64 = "%int64_of_int32"

(** The low 32 bits. *)
external to_int32 : int64 -> int32 = "%int64_to_int32"

(** The same number. *)
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"

(** The same number. *)
external to_nativeint : int64 -> nativeint = "%int64_to_nativeint"

(** Drops the fractional part. Unspecified when the result does not fit. *)
external of_float : float -> int64 = "caml_int64_of_float"

(** The nearest float. *)
external to_float : int64 -> float = "caml_int64_to_float"

(** The IEEE 754 double-precision encoding of a float. *)
external bits_of_float : float -> int64 = "caml_int64_bits_of_float"

(** The float with this double-precision encoding. *)
external float_of_bits : int64 -> float = "caml_int64_float_of_bits"

(** Reads the notations that [int_of_string] does, or raises [Failure]. *)
external of_string : string -> int64 = "caml_int64_of_string"

(** Like [of_string], but gives [None] for bad text. *)
val of_string_opt : string -> int64 option

(** The decimal digits, after a minus sign if negative. *)
val to_string : int64 -> string

(** [compare], reading both as unsigned. *)
val unsigned_compare : t -> t -> int

(** The value when read as unsigned, if it fits. *)
val unsigned_to_int : int64 -> int option

(** [div], reading both as unsigned. *)
val unsigned_div : int64 -> int64 -> int64

(** [rem], reading both as unsigned. *)
val unsigned_rem : int64 -> int64 -> int64

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> t -> int

(** The same as [Hashtbl.hash]. *)
val hash : t -> int
