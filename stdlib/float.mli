(** Double-precision floats, as in IEEE 754. *)

(** The same as [float]. *)
type t = float

(** {1 Constants} *)

(** 0. *)
val zero : float

(** 1. *)
val one : float

(** -1. *)
val minus_one : float

(** Above every finite float. *)
val infinity : float

(** Below every finite float. *)
val neg_infinity : float

(** Not a number: it equals nothing, not even itself. *)
val nan : float

(** The same as [nan]. *)
val quiet_nan : float

(** A signalling nan, which the JavaScript engine is free to make quiet. *)
val signaling_nan : float

(** The float nearest to pi. *)
val pi : float

(** The greatest finite float. *)
val max_float : float

(** The least positive normal float. *)
val min_float : float

(** The gap between 1 and the next float. *)
val epsilon : float

(** {1 Arithmetic} *)

(** Negation. *)
external neg : float -> float = "%negfloat"

(** The sum. *)
external add : float -> float -> float = "%addfloat"

(** The difference. *)
external sub : float -> float -> float = "%subfloat"

(** The product. *)
external mul : float -> float -> float = "%mulfloat"

(** The quotient. *)
external div : float -> float -> float = "%divfloat"

(** [fma x y z] is [x *. y +. z], rounded only once. *)
external fma : float -> float -> float -> float = "caml_fma_float"

(** The remainder of a division rounded toward zero. *)
external rem : float -> float -> float = "caml_fmod_float"

(** The magnitude. *)
external abs : float -> float = "%absfloat"

(** {1 Powers and logarithms} *)

(** The first argument to the power of the second. *)
external pow : float -> float -> float = "caml_power_float"

(** The square root. *)
external sqrt : float -> float = "caml_sqrt_float"

(** The cube root. *)
external cbrt : float -> float = "caml_cbrt_float"

(** e to this power. *)
external exp : float -> float = "caml_exp_float"

(** 2 to this power. *)
external exp2 : float -> float = "caml_exp2_float"

(** The logarithm to base e. *)
external log : float -> float = "caml_log_float"

(** The logarithm to base 10. *)
external log10 : float -> float = "caml_log10_float"

(** The logarithm to base 2. *)
external log2 : float -> float = "caml_log2_float"

(** [exp x -. 1.], accurate near zero. *)
external expm1 : float -> float = "caml_expm1_float"

(** [log (1. +. x)], accurate near zero. *)
external log1p : float -> float = "caml_log1p_float"

(** {1 Trigonometry and other functions} *)

(** The cosine. Angles are in radians. *)
external cos : float -> float = "caml_cos_float"

(** The sine. *)
external sin : float -> float = "caml_sin_float"

(** The tangent. *)
external tan : float -> float = "caml_tan_float"

(** The inverse of [cos], from 0 to pi. *)
external acos : float -> float = "caml_acos_float"

(** The inverse of [sin], from -pi/2 to pi/2. *)
external asin : float -> float = "caml_asin_float"

(** The inverse of [tan], from -pi/2 to pi/2. *)
external atan : float -> float = "caml_atan_float"

(** [atan2 y x] is the angle of the point (x, y), from -pi to pi. *)
external atan2 : float -> float -> float = "caml_atan2_float"

(** The distance of a point from the origin, without needless overflow. *)
external hypot : float -> float -> float = "caml_hypot_float"

(** The hyperbolic cosine. *)
external cosh : float -> float = "caml_cosh_float"

(** The hyperbolic sine. *)
external sinh : float -> float = "caml_sinh_float"

(** The hyperbolic tangent. *)
external tanh : float -> float = "caml_tanh_float"

(** The inverse of [cosh]. *)
external acosh : float -> float = "caml_acosh_float"

(** The inverse of [sinh]. *)
external asinh : float -> float = "caml_asinh_float"

(** The inverse of [tanh]. *)
external atanh : float -> float = "caml_atanh_float"

(** Gauss's error function. *)
external erf : float -> float = "caml_erf_float"

(** [1. -. erf x], accurate for large [x]. *)
external erfc : float -> float = "caml_erfc_float"

(** {1 Rounding and representation} *)

(** Rounds toward zero. *)
external trunc : float -> float = "caml_trunc_float"

(** Rounds to the nearest whole number. Halves go away from zero. *)
external round : float -> float = "caml_round_float"

(** Rounds up. *)
external ceil : float -> float = "caml_ceil_float"

(** Rounds down. *)
external floor : float -> float = "caml_floor_float"

(** The neighbour of the first argument, on the side of the second. *)
external next_after : float -> float -> float = "caml_nextafter_float"

(** The next float above. *)
val succ : float -> float

(** The next float below. *)
val pred : float -> float

(** The magnitude of the first argument with the sign of the second. *)
external copy_sign : float -> float -> float = "caml_copysign_float"

(** Whether the sign is minus, as that of [-0.] is. *)
external sign_bit : float -> bool = "caml_signbit_float"

(** Splits a float into a fraction, at least 0.5 and below 1 in magnitude, and a power of two. *)
external frexp : float -> float * int = "caml_frexp_float"

(** [ldexp x n] is [x] times 2{^n}. *)
external ldexp : float -> int -> float = "caml_ldexp_float"

(** The fractional part and the whole part. *)
external modf : float -> float * float = "caml_modf_float"

(** {1 Classification} *)

(** The five classes of floats. *)
type fpclass = Stdlib.fpclass =
  | FP_normal
  | FP_subnormal
  | FP_zero
  | FP_infinite
  | FP_nan

(** The class of a float. *)
external classify_float : float -> fpclass = "caml_classify_float"

(** Whether it is neither infinite nor nan. *)
val is_finite : float -> bool

(** Whether it is either infinity. *)
val is_infinite : float -> bool

(** Whether it is a nan. *)
val is_nan : float -> bool

(** Whether it is a finite whole number. *)
val is_integer : float -> bool

(** {1 Conversions} *)

(** The nearest float. *)
external of_int : int -> float = "%floatofint"

(** Drops the fractional part. Unspecified when the result does not fit. *)
external to_int : float -> int = "%intoffloat"

(** The same as [float_of_string]. *)
external of_string : string -> float = "caml_float_of_string"

(** The same as [float_of_string_opt]. *)
external of_string_opt : string -> float option = "camlet_float_of_string_opt"

(** The same as [string_of_float]. *)
val to_string : float -> string

(** {1 Comparisons} *)

(** A total order, as -1, 0 or 1. Here [nan] equals itself and is below every other float. *)
external compare : t -> t -> int = "%compare"

(** Whether [compare] gives 0. *)
val equal : t -> t -> bool

(** The lesser, with [-0.] below [0.]; nan if either is nan. *)
val min : t -> t -> t

(** The greater, with [0.] above [-0.]; nan if either is nan. *)
val max : float -> float -> float

(** Both [min] and [max]. *)
val min_max : float -> float -> float * float

(** Like [min], but passes over a nan. *)
val min_num : t -> t -> t

(** Like [max], but passes over a nan. *)
val max_num : t -> t -> t

(** Both [min_num] and [max_num]. *)
val min_max_num : float -> float -> float * float

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> t -> int

(** The same as [Hashtbl.hash]. *)
val hash : t -> int

(** {1 Arrays} *)

(** Mutable arrays of floats, always stored flat. *)
module Array : module type of CamlinternalFloatArray

(** [Array], with labelled arguments. *)
module ArrayLabels : module type of CamlinternalFloatArrayLabels

(** Immutable arrays of floats, always stored flat. *)
module Iarray : module type of CamlinternalFloatIarray
