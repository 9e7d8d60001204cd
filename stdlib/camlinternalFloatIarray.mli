(** [Float.Iarray]: immutable arrays of floats, always stored flat.

    Write a literal where an [ifloatarray] is expected, or annotate it: [([|1.; 2.|] : ifloatarray)].
    With no type known, it builds an [array]. Read an element with [get], since [a.(i)] means [Array.get]. *)

(** The arrays of this module. *)
type t = ifloatarray

include CamlinternalArraySig.Immutable with type 'a t := t and type 'a elt := float

(** As [mem], under [=], so that [nan] is never found. *)
val mem_ieee : float -> t -> bool

(** As [map], into an ordinary array. *)
val map_to_array : (float -> 'a) -> t -> 'a array

(** As [map], from an ordinary array. *)
val map_from_array : ('a -> float) -> 'a array -> t

(** An immutable copy of a [floatarray]. *)
val of_floatarray : floatarray -> t

(** A mutable copy. *)
val to_floatarray : t -> floatarray
