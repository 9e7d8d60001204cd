(** [Array], with labelled arguments. *)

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

(** The function's results for the indices from 0, in order. Raises [Invalid_argument] on a negative length. *)
val init : int -> f:(int -> 'a) -> 'a array

(** So many separate rows of so many columns, holding one value throughout. *)
val make_matrix : dimx:int -> dimy:int -> 'a -> 'a array array

(** A matrix of the function's results for each row and column, computed row by row. *)
val init_matrix : dimx:int -> dimy:int -> f:(int -> int -> 'a) -> 'a array array

(** The elements of the first, then those of the second. *)
val append : 'a array -> 'a array -> 'a array

(** The elements of each in turn. *)
val concat : 'a array list -> 'a array

(** A copy of the range with a given start and length. Raises [Invalid_argument] on a bad range. *)
val sub : 'a array -> pos:int -> len:int -> 'a array

(** A copy that shares the elements. *)
val copy : 'a array -> 'a array

(** Stores one value throughout a range. Raises [Invalid_argument] on a bad range. *)
val fill : 'a array -> pos:int -> len:int -> 'a -> unit

(** Copies a range of one array into another. They may overlap. Raises [Invalid_argument] on a bad range. *)
val blit : src:'a array -> src_pos:int -> dst:'a array -> dst_pos:int -> len:int -> unit

(** The elements as a list, in order. *)
val to_list : 'a array -> 'a list

(** The elements of a list, in order. *)
val of_list : 'a list -> 'a array

(** Whether the lengths are equal and the function accepts each pair of elements. *)
val equal : eq:('a -> 'a -> bool) -> 'a array -> 'a array -> bool

(** Orders by length, then by the first pair of elements that differ. *)
val compare : cmp:('a -> 'a -> int) -> 'a array -> 'a array -> int

(** Calls the function on each element, first to last. *)
val iter : f:('a -> unit) -> 'a array -> unit

(** As [iter], with each element's index, counted from 0. *)
val iteri : f:(int -> 'a -> unit) -> 'a array -> unit

(** The function's result for each element, computed first to last. *)
val map : f:('a -> 'b) -> 'a array -> 'b array

(** Replaces each element by the function's result for it. *)
val map_inplace : f:('a -> 'a) -> 'a array -> unit

(** As [map], with each element's index, counted from 0. *)
val mapi : f:(int -> 'a -> 'b) -> 'a array -> 'b array

(** As [map_inplace], with each element's index. *)
val mapi_inplace : f:(int -> 'a -> 'a) -> 'a array -> unit

(** Threads an accumulator through the elements, first to last. *)
val fold_left : f:('acc -> 'a -> 'acc) -> init:'acc -> 'a array -> 'acc

(** A [map] that also threads an accumulator, first to last. *)
val fold_left_map : f:('acc -> 'a -> 'acc * 'b) -> init:'acc -> 'a array -> 'acc * 'b array

(** Threads an accumulator through the elements, last to first. *)
val fold_right : f:('a -> 'acc -> 'acc) -> 'a array -> init:'acc -> 'acc

(** [iter] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val iter2 : f:('a -> 'b -> unit) -> 'a array -> 'b array -> unit

(** [map] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val map2 : f:('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array

(** Whether every element passes the test. Stops at the first that fails. *)
val for_all : f:('a -> bool) -> 'a array -> bool

(** Whether some element passes the test. Stops at the first that does. *)
val exists : f:('a -> bool) -> 'a array -> bool

(** [for_all] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val for_all2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool

(** [exists] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val exists2 : f:('a -> 'b -> bool) -> 'a array -> 'b array -> bool

(** Whether some element equals the value under [compare]. *)
val mem : 'a -> set:'a array -> bool

(** Whether some element is physically the value. *)
val memq : 'a -> set:'a array -> bool

(** The first element that passes the test, if any does. *)
val find_opt : f:('a -> bool) -> 'a array -> 'a option

(** The index of the first element that passes the test, if any does. *)
val find_index : f:('a -> bool) -> 'a array -> int option

(** The function's first result that is not [None]. *)
val find_map : f:('a -> 'b option) -> 'a array -> 'b option

(** As [find_map], with each element's index. *)
val find_mapi : f:(int -> 'a -> 'b option) -> 'a array -> 'b option

(** The first components and the second components. *)
val split : ('a * 'b) array -> 'a array * 'b array

(** Pairs the elements by position. Raises [Invalid_argument] if the lengths differ. *)
val combine : 'a array -> 'b array -> ('a * 'b) array

(** Sorts in place, in constant space. Equal elements may change order. *)
val sort : cmp:('a -> 'a -> int) -> 'a array -> unit

(** Sorts in place. Equal elements keep their order. Usually faster than [sort]. *)
val stable_sort : cmp:('a -> 'a -> int) -> 'a array -> unit

(** The same as [stable_sort]. *)
val fast_sort : cmp:('a -> 'a -> int) -> 'a array -> unit

(** Permutes at random. [rand n] must give a number from 0 to [n - 1]. *)
val shuffle : rand:(int -> int) -> 'a array -> unit

(** The elements as a sequence, each read when it is reached. *)
val to_seq : 'a array -> 'a Seq.t

(** As [to_seq], with each element's index. *)
val to_seqi : 'a array -> (int * 'a) Seq.t

(** The elements of a finite sequence, in order. *)
val of_seq : 'a Seq.t -> 'a array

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
