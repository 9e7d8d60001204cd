(** Complex numbers. *)

(** The real and imaginary parts. *)
type t = { re : float; im : float }

(** 0. *)
val zero : t

(** 1. *)
val one : t

(** The imaginary unit. *)
val i : t

(** Negation. *)
val neg : t -> t

(** The conjugate. *)
val conj : t -> t

(** The sum. *)
val add : t -> t -> t

(** The difference. *)
val sub : t -> t -> t

(** The product. *)
val mul : t -> t -> t

(** The quotient. *)
val div : t -> t -> t

(** The reciprocal. *)
val inv : t -> t

(** The square of [norm]. *)
val norm2 : t -> float

(** The distance from zero. *)
val norm : t -> float

(** The angle from the positive real axis, from -pi to pi. *)
val arg : t -> float

(** The number with this norm and argument. *)
val polar : float -> float -> t

(** The square root whose real part is not negative. *)
val sqrt : t -> t

(** e to this power. *)
val exp : t -> t

(** The logarithm to base e whose imaginary part is from -pi to pi. *)
val log : t -> t

(** The first argument to the power of the second. *)
val pow : t -> t -> t
