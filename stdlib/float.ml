type t = float

(* Constants *)

let zero = 0.

let one = 1.

let minus_one = -1.

let infinity = infinity

let neg_infinity = neg_infinity

let nan = nan

let quiet_nan = nan

let signaling_nan = Int64.float_of_bits 0x7FF0_0000_0000_0001L

let pi = 3.141592653589793

let max_float = max_float

let min_float = min_float

let epsilon = epsilon_float

(* Arithmetic *)

external neg : float -> float = "%negfloat"

external add : float -> float -> float = "%addfloat"

external sub : float -> float -> float = "%subfloat"

external mul : float -> float -> float = "%mulfloat"

external div : float -> float -> float = "%divfloat"

external fma : float -> float -> float -> float = "caml_fma_float"

external rem : float -> float -> float = "caml_fmod_float"

external abs : float -> float = "%absfloat"

(* Powers and logarithms *)

external pow : float -> float -> float = "caml_power_float"

external sqrt : float -> float = "caml_sqrt_float"

external cbrt : float -> float = "caml_cbrt_float"

external exp : float -> float = "caml_exp_float"

external exp2 : float -> float = "caml_exp2_float"

external log : float -> float = "caml_log_float"

external log10 : float -> float = "caml_log10_float"

external log2 : float -> float = "caml_log2_float"

external expm1 : float -> float = "caml_expm1_float"

external log1p : float -> float = "caml_log1p_float"

(* Trigonometry and other functions *)

external cos : float -> float = "caml_cos_float"

external sin : float -> float = "caml_sin_float"

external tan : float -> float = "caml_tan_float"

external acos : float -> float = "caml_acos_float"

external asin : float -> float = "caml_asin_float"

external atan : float -> float = "caml_atan_float"

external atan2 : float -> float -> float = "caml_atan2_float"

external hypot : float -> float -> float = "caml_hypot_float"

external cosh : float -> float = "caml_cosh_float"

external sinh : float -> float = "caml_sinh_float"

external tanh : float -> float = "caml_tanh_float"

external acosh : float -> float = "caml_acosh_float"

external asinh : float -> float = "caml_asinh_float"

external atanh : float -> float = "caml_atanh_float"

external erf : float -> float = "caml_erf_float"

external erfc : float -> float = "caml_erfc_float"

(* Rounding and representation *)

external trunc : float -> float = "caml_trunc_float"

external round : float -> float = "caml_round_float"

external ceil : float -> float = "caml_ceil_float"

external floor : float -> float = "caml_floor_float"

external next_after : float -> float -> float = "caml_nextafter_float"

let succ x = next_after x infinity

let pred x = next_after x neg_infinity

external copy_sign : float -> float -> float = "caml_copysign_float"

external sign_bit : float -> bool = "caml_signbit_float"

external frexp : float -> float * int = "caml_frexp_float"

external ldexp : float -> int -> float = "caml_ldexp_float"

external modf : float -> float * float = "caml_modf_float"

(* Classification *)

type fpclass = Stdlib.fpclass =
  | FP_normal
  | FP_subnormal
  | FP_zero
  | FP_infinite
  | FP_nan

external classify_float : float -> fpclass = "caml_classify_float"

let is_finite x = abs x < infinity

let is_infinite x = abs x = infinity

let is_nan (x : float) = x <> x

let is_integer x = x -. trunc x = 0.

(* Conversions *)

external of_int : int -> float = "%floatofint"

external to_int : float -> int = "%intoffloat"

external of_string : string -> float = "caml_float_of_string"

external of_string_opt : string -> float option = "camlet_float_of_string_opt"

let to_string = string_of_float

(* Comparisons *)

external compare : t -> t -> int = "%compare"

let equal (x : float) y = x = y || (x <> x && y <> y)

let min (x : float) y =
  if x < y then x
  else if y < x || is_nan y then y
  else if is_nan x || sign_bit x then x
  else y

let max (x : float) y =
  if x > y then x
  else if y > x || is_nan y then y
  else if is_nan x || sign_bit y then x
  else y

let min_max x y = (min x y, max x y)

let min_num x y = if is_nan x then y else if is_nan y then x else min x y

let max_num x y = if is_nan x then y else if is_nan y then x else max x y

let min_max_num x y = (min_num x y, max_num x y)

external hash_with : int -> int -> int -> t -> int = "caml_hash"

let seeded_hash seed key = hash_with 10 100 seed key

let hash key = hash_with 10 100 0 key

(* Arrays *)

module Array = CamlinternalFloatArray
module ArrayLabels = CamlinternalFloatArrayLabels
module Iarray = CamlinternalFloatIarray
