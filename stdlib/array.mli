(** Mutable arrays. An array made from floats stores them flat.

    A literal is an array unless another kind is expected of it: [[|1; 2; 3|]]. *)

(** The arrays of this module. *)
type 'a t = 'a array

(** How many elements there are. *)
external length : 'a array -> int = "%array_length"

(** The element at an index. Raises [Invalid_argument] out of bounds. *)
external get : 'a array -> int -> 'a = "%array_safe_get"

(** Stores an element at an index. Raises [Invalid_argument] out of bounds. *)
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"

(** An array of a given length, holding one value throughout. Raises [Invalid_argument] on a bad length. *)
external make : int -> 'a -> 'a array = "caml_array_make"

(** An array of floats whose contents are unspecified. *)
external create_float : int -> float array = "caml_array_create_float"

include CamlinternalArraySig.Mutable with type 'a t := 'a array

(** [get] with no bounds check. *)
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"

(** [set] with no bounds check. *)
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"

(** The primitives of [Float.Array]. *)
module Floatarray : sig
  (** An array of floats whose contents are unspecified. *)
  external create : int -> floatarray = "caml_floatarray_create"

  (** How many elements there are. *)
  external length : floatarray -> int = "%floatarray_length"

  (** The element at an index. Raises [Invalid_argument] out of bounds. *)
  external get : floatarray -> int -> float = "%floatarray_safe_get"

  (** Stores an element at an index. Raises [Invalid_argument] out of bounds. *)
  external set : floatarray -> int -> float -> unit = "%floatarray_safe_set"

  (** [get] with no bounds check. *)
  external unsafe_get : floatarray -> int -> float = "%floatarray_unsafe_get"

  (** [set] with no bounds check. *)
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray_unsafe_set"
end
