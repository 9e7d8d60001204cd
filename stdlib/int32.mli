(** Signed integers of 32 bits. Arithmetic wraps. *)

(** The same as [int32]. *)
type t = int32

(** 0. *)
val zero : int32

(** 1. *)
val one : int32

(** -1. *)
val minus_one : int32

(** Negation. *)
external neg : int32 -> int32 = "%int32_neg"

(** The sum. *)
external add : int32 -> int32 -> int32 = "%int32_add"

(** The difference. *)
external sub : int32 -> int32 -> int32 = "%int32_sub"

(** The product. *)
external mul : int32 -> int32 -> int32 = "%int32_mul"

(** The quotient, rounded toward zero. May raise [Division_by_zero]. *)
external div : int32 -> int32 -> int32 = "%int32_div"

(** The remainder, with the sign of the first argument. May raise [Division_by_zero]. *)
external rem : int32 -> int32 -> int32 = "%int32_mod"

(** One more. *)
val succ : int32 -> int32

(** One less. *)
val pred : int32 -> int32

(** 2{^31} - 1. *)
val max_int : int32

(** -2{^31}. *)
val min_int : int32

(** The bits set in both. *)
external logand : int32 -> int32 -> int32 = "%int32_and"

(** The bits set in either. *)
external logor : int32 -> int32 -> int32 = "%int32_or"

(** The bits set in exactly one. *)
external logxor : int32 -> int32 -> int32 = "%int32_xor"

(** Flips every bit. *)
val lognot : int32 -> int32

(** Shifts left. *)
external shift_left : int32 -> int -> int32 = "%int32_lsl"

(** Shifts right, keeping the sign. *)
external shift_right : int32 -> int -> int32 = "%int32_asr"

(** Shifts right, bringing in zeros. *)
external shift_right_logical : int32 -> int -> int32 = "%int32_lsr"

(** The usual order, as -1, 0 or 1. *)
val compare : t -> t -> int

(** Whether they are the same number. *)
val equal : t -> t -> bool

(** The lesser. *)
val min : t -> t -> t

(** The greater. *)
val max : t -> t -> t

(** The magnitude. That of [min_int] wraps to [min_int]. *)
val abs : int32 -> int32

(** The low 32 bits. *)
external of_int : int -> int32 = "%int32_of_int"

(** The same number. *)
external to_int : int32 -> int = "%int32_to_int"

(** Drops the fractional part. Unspecified when the result does not fit. *)
external of_float : float -> int32 = "caml_int32_of_float"

(** The nearest float. *)
external to_float : int32 -> float = "caml_int32_to_float"

(** The IEEE 754 single-precision encoding of a float. *)
external bits_of_float : float -> int32 = "caml_int32_bits_of_float"

(** The float with this single-precision encoding. *)
external float_of_bits : int32 -> float = "caml_int32_float_of_bits"

(** Reads the notations that [int_of_string] does, or raises [Failure]. *)
external of_string : string -> int32 = "caml_int32_of_string"

(** Like [of_string], but gives [None] for bad text. *)
val of_string_opt : string -> int32 option

(** The decimal digits, after a minus sign if negative. *)
val to_string : int32 -> string

(** [compare], reading both as unsigned. *)
val unsigned_compare : t -> t -> int

(** The value when read as unsigned. It always fits. *)
val unsigned_to_int : int32 -> int option

(** [div], reading both as unsigned. *)
val unsigned_div : int32 -> int32 -> int32

(** [rem], reading both as unsigned. *)
val unsigned_rem : int32 -> int32 -> int32

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> t -> int

(** The same as [Hashtbl.hash]. *)
val hash : t -> int
