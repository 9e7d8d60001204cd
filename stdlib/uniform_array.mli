(** Mutable arrays whose elements are always boxed, floats too, so that no operation tests for floats.

    Write a literal where a [uniform_array] is expected, or annotate it: [([|1; 2; 3|] : _ uniform_array)].
    With no type known, it builds an [array]. Read an element with [get], since [a.(i)] means [Array.get]. *)

(** The arrays of this module. *)
type 'a t = 'a uniform_array

(** How many elements there are. *)
external length : 'a uniform_array -> int = "%array_length"

(** The element at an index. Raises [Invalid_argument] out of bounds. *)
external get : 'a uniform_array -> int -> 'a = "%array_safe_get"

(** Stores an element at an index. Raises [Invalid_argument] out of bounds. *)
external set : 'a uniform_array -> int -> 'a -> unit = "%array_safe_set"

(** An array of a given length, holding one value throughout. Raises [Invalid_argument] on a bad length. *)
external make : int -> 'a -> 'a uniform_array = "camlet_uniform_array_make"

(** An array of floats whose contents are unspecified. *)
val create_float : int -> float uniform_array

include CamlinternalArraySig.Mutable with type 'a t := 'a uniform_array

(** A copy of an ordinary array's elements. *)
val of_array : 'a array -> 'a uniform_array

(** The elements in a new ordinary array. *)
val to_array : 'a uniform_array -> 'a array

(** [get] with no bounds check. *)
external unsafe_get : 'a uniform_array -> int -> 'a = "%array_unsafe_get"

(** [set] with no bounds check. *)
external unsafe_set : 'a uniform_array -> int -> 'a -> unit = "%array_unsafe_set"
