(** Signed integers of 63 bits. Arithmetic wraps. *)

(** The same as [int]. *)
type t = int

(** 0. *)
val zero : int

(** 1. *)
val one : int

(** -1. *)
val minus_one : int

(** Negation. *)
external neg : int -> int = "%negint"

(** The sum. *)
external add : int -> int -> int = "%addint"

(** The difference. *)
external sub : int -> int -> int = "%subint"

(** The product. *)
external mul : int -> int -> int = "%mulint"

(** The quotient, rounded toward zero. May raise [Division_by_zero]. *)
external div : int -> int -> int = "%divint"

(** The remainder, with the sign of the first argument. May raise [Division_by_zero]. *)
external rem : int -> int -> int = "%modint"

(** One more. *)
external succ : int -> int = "%succint"

(** One less. *)
external pred : int -> int = "%predint"

(** The magnitude. That of [min_int] wraps to [min_int]. *)
val abs : int -> int

(** 2{^62} - 1. *)
val max_int : int

(** -2{^62}. *)
val min_int : int

(** The bits set in both. *)
external logand : int -> int -> int = "%andint"

(** The bits set in either. *)
external logor : int -> int -> int = "%orint"

(** The bits set in exactly one. *)
external logxor : int -> int -> int = "%xorint"

(** Flips every bit. *)
val lognot : int -> int

(** Shifts left. *)
external shift_left : int -> int -> int = "%lslint"

(** Shifts right, keeping the sign. *)
external shift_right : int -> int -> int = "%asrint"

(** Shifts right, bringing in zeros. *)
external shift_right_logical : int -> int -> int = "%lsrint"

(** Whether they are the same number. *)
external equal : int -> int -> bool = "%equal"

(** The usual order, as -1, 0 or 1. *)
external compare : int -> int -> int = "%compare"

(** The lesser. *)
external min : int -> int -> int = "%min"

(** The greater. *)
external max : int -> int -> int = "%max"

(** The nearest float. *)
external to_float : int -> float = "%floatofint"

(** Drops the fractional part. Unspecified when the result does not fit. *)
external of_float : float -> int = "%intoffloat"

(** The decimal digits, after a minus sign if negative. *)
external to_string : int -> string = "camlet_string_of_int"

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> int -> int

(** The same as [Hashtbl.hash]. *)
val hash : int -> int
