(** Integers of the machine's word size, which is 64 bits here. Arithmetic wraps. *)

(** The same as [nativeint]. *)
type t = nativeint

(** 0. *)
val zero : nativeint

(** 1. *)
val one : nativeint

(** -1. *)
val minus_one : nativeint

(** The number of bits. *)
val size : int

(** Negation. *)
external neg : nativeint -> nativeint = "%nativeint_neg"

(** The sum. *)
external add : nativeint -> nativeint -> nativeint = "%nativeint_add"

(** The difference. *)
external sub : nativeint -> nativeint -> nativeint = "%nativeint_sub"

(** The product. *)
external mul : nativeint -> nativeint -> nativeint = "%nativeint_mul"

(** The quotient, rounded toward zero. May raise [Division_by_zero]. *)
external div : nativeint -> nativeint -> nativeint = "%nativeint_div"

(** The remainder, with the sign of the first argument. May raise [Division_by_zero]. *)
external rem : nativeint -> nativeint -> nativeint = "%nativeint_mod"

(** One more. *)
val succ : nativeint -> nativeint

(** One less. *)
val pred : nativeint -> nativeint

(** 2{^63} - 1. *)
val max_int : nativeint

(** -2{^63}. *)
val min_int : nativeint

(** The bits set in both. *)
external logand : nativeint -> nativeint -> nativeint = "%nativeint_and"

(** The bits set in either. *)
external logor : nativeint -> nativeint -> nativeint = "%nativeint_or"

(** The bits set in exactly one. *)
external logxor : nativeint -> nativeint -> nativeint = "%nativeint_xor"

(** Flips every bit. *)
val lognot : nativeint -> nativeint

(** Shifts left. *)
external shift_left : nativeint -> int -> nativeint = "%nativeint_lsl"

(** Shifts right, keeping the sign. *)
external shift_right : nativeint -> int -> nativeint = "%nativeint_asr"

(** Shifts right, bringing in zeros. *)
external shift_right_logical : nativeint -> int -> nativeint = "%nativeint_lsr"

(** The usual order, as -1, 0 or 1. *)
val compare : t -> t -> int

(** Whether they are the same number. *)
val equal : t -> t -> bool

(** The lesser. *)
val min : t -> t -> t

(** The greater. *)
val max : t -> t -> t

(** The magnitude. That of [min_int] wraps to [min_int]. *)
val abs : nativeint -> nativeint

(** The same number. *)
external of_int : int -> nativeint = "%nativeint_of_int"

(** The low 63 bits. *)
external to_int : nativeint -> int = "%nativeint_to_int"

(** The same number. *)
external of_int32 : int32 -> nativeint = "%nativeint_of_int32"

(** The low 32 bits. *)
external to_int32 : nativeint -> int32 = "%nativeint_to_int32"

(** Drops the fractional part. Unspecified when the result does not fit. *)
external of_float : float -> nativeint = "caml_nativeint_of_float"

(** The nearest float. *)
external to_float : nativeint -> float = "caml_nativeint_to_float"

(** Reads the notations that [int_of_string] does, or raises [Failure]. *)
external of_string : string -> nativeint = "caml_nativeint_of_string"

(** Like [of_string], but gives [None] for bad text. *)
val of_string_opt : string -> nativeint option

(** The decimal digits, after a minus sign if negative. *)
val to_string : nativeint -> string

(** [compare], reading both as unsigned. *)
val unsigned_compare : t -> t -> int

(** The value when read as unsigned, if it fits. *)
val unsigned_to_int : nativeint -> int option

(** [div], reading both as unsigned. *)
val unsigned_div : nativeint -> nativeint -> nativeint

(** [rem], reading both as unsigned. *)
val unsigned_rem : nativeint -> nativeint -> nativeint

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> t -> int

(** The same as [Hashtbl.hash]. *)
val hash : t -> int
