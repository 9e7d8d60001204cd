(** Immutable arrays whose elements are always boxed, floats too.

    Write a literal where a [uniform_iarray] is expected, or annotate it: [([|1; 2; 3|] : _ uniform_iarray)].
    With no type known, it builds an [array]. Read an element with [get], since [a.(i)] means [Array.get]. *)

(** The arrays of this module. *)
type 'a t = 'a uniform_iarray

include CamlinternalArraySig.Immutable with type 'a t := 'a uniform_iarray and type 'a elt := 'a

(** The first components and the second components. *)
val split : ('a * 'b) uniform_iarray -> 'a uniform_iarray * 'b uniform_iarray

(** Pairs the elements by position. Raises [Invalid_argument] if the lengths differ. *)
val combine : 'a uniform_iarray -> 'b uniform_iarray -> ('a * 'b) uniform_iarray

(** A boxed copy of an [iarray]. *)
val of_iarray : 'a iarray -> 'a uniform_iarray

(** The elements in an [iarray], which is flat if they are floats. *)
val to_iarray : 'a uniform_iarray -> 'a iarray

(** An immutable copy of a uniform array. *)
val of_uniform_array : 'a uniform_array -> 'a uniform_iarray

(** A mutable copy. *)
val to_uniform_array : 'a uniform_iarray -> 'a uniform_array
