(** Immutable arrays. An array made from floats stores them flat.

    Write a literal where an [iarray] is expected, or annotate it: [([|1; 2; 3|] : _ iarray)].
    With no type known, it builds an [array]. Read an element with [get], since [a.(i)] means [Array.get]. *)

(** The arrays of this module. *)
type 'a t = 'a iarray

include CamlinternalArraySig.Immutable with type 'a t := 'a iarray and type 'a elt := 'a

(** The first components and the second components. *)
val split : ('a * 'b) iarray -> 'a iarray * 'b iarray

(** Pairs the elements by position. Raises [Invalid_argument] if the lengths differ. *)
val combine : 'a iarray -> 'b iarray -> ('a * 'b) iarray
