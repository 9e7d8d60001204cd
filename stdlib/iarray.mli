(** Immutable arrays. An array made from floats stores them flat. *)

(** The arrays of this module. *)
type 'a t = 'a iarray

include CamlinternalArraySig.Immutable with type 'a t := 'a iarray and type 'a elt := 'a

(** The first components and the second components. *)
val split : ('a * 'b) iarray -> 'a iarray * 'b iarray

(** Pairs the elements by position. Raises [Invalid_argument] if the lengths differ. *)
val combine : 'a iarray -> 'b iarray -> ('a * 'b) iarray
