(** [Float.Array]: mutable arrays of floats, always stored flat.

    Write a literal where a [floatarray] is expected, or annotate it: [([|1.; 2.|] : floatarray)].
    With no type known, it builds an [array]. Read an element with [get], since [a.(i)] means [Array.get]. *)

(** The arrays of this module. *)
type t = floatarray

(** How many elements there are. *)
external length : t -> int = "%floatarray_length"

(** The element at an index. Raises [Invalid_argument] out of bounds. *)
external get : t -> int -> float = "%floatarray_safe_get"

(** Stores an element at an index. Raises [Invalid_argument] out of bounds. *)
external set : t -> int -> float -> unit = "%floatarray_safe_set"

(** An array of a given length, holding one value throughout. Raises [Invalid_argument] on a bad length. *)
external make : int -> float -> t = "caml_floatarray_make"

(** An array of floats whose contents are unspecified. *)
external create : int -> t = "caml_floatarray_create"

(** The function's results for the indices from 0, in order. Raises [Invalid_argument] on a negative length. *)
val init : int -> (int -> float) -> t

(** So many separate rows of so many columns, holding one value throughout. *)
val make_matrix : int -> int -> float -> t array

(** A matrix of the function's results for each row and column, computed row by row. *)
val init_matrix : int -> int -> (int -> int -> float) -> t array

(** The elements of the first, then those of the second. *)
val append : t -> t -> t

(** The elements of each in turn. *)
val concat : t list -> t

(** A copy of the range with a given start and length. Raises [Invalid_argument] on a bad range. *)
val sub : t -> int -> int -> t

(** A copy that shares the elements. *)
val copy : t -> t

(** Stores one value throughout a range. Raises [Invalid_argument] on a bad range. *)
val fill : t -> int -> int -> float -> unit

(** Copies a range of one array into another. They may overlap. Raises [Invalid_argument] on a bad range. *)
val blit : t -> int -> t -> int -> int -> unit

(** The elements as a list, in order. *)
val to_list : t -> float list

(** The elements of a list, in order. *)
val of_list : float list -> t

(** Whether the lengths are equal and the function accepts each pair of elements. *)
val equal : (float -> float -> bool) -> t -> t -> bool

(** Orders by length, then by the first pair of elements that differ. *)
val compare : (float -> float -> int) -> t -> t -> int

(** Calls the function on each element, first to last. *)
val iter : (float -> unit) -> t -> unit

(** As [iter], with each element's index, counted from 0. *)
val iteri : (int -> float -> unit) -> t -> unit

(** The function's result for each element, computed first to last. *)
val map : (float -> float) -> t -> t

(** Replaces each element by the function's result for it. *)
val map_inplace : (float -> float) -> t -> unit

(** As [map], with each element's index, counted from 0. *)
val mapi : (int -> float -> float) -> t -> t

(** As [map_inplace], with each element's index. *)
val mapi_inplace : (int -> float -> float) -> t -> unit

(** Threads an accumulator through the elements, first to last. *)
val fold_left : ('acc -> float -> 'acc) -> 'acc -> t -> 'acc

(** Threads an accumulator through the elements, last to first. *)
val fold_right : (float -> 'acc -> 'acc) -> t -> 'acc -> 'acc

(** [iter] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val iter2 : (float -> float -> unit) -> t -> t -> unit

(** [map] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val map2 : (float -> float -> float) -> t -> t -> t

(** Whether every element passes the test. Stops at the first that fails. *)
val for_all : (float -> bool) -> t -> bool

(** Whether some element passes the test. Stops at the first that does. *)
val exists : (float -> bool) -> t -> bool

(** Whether some element equals the value under [compare]. *)
val mem : float -> t -> bool

(** As [mem], under [=], so that [nan] is never found. *)
val mem_ieee : float -> t -> bool

(** The first element that passes the test, if any does. *)
val find_opt : (float -> bool) -> t -> float option

(** The index of the first element that passes the test, if any does. *)
val find_index : (float -> bool) -> t -> int option

(** The function's first result that is not [None]. *)
val find_map : (float -> 'a option) -> t -> 'a option

(** As [find_map], with each element's index. *)
val find_mapi : (int -> float -> 'a option) -> t -> 'a option

(** Sorts in place, in constant space. Equal elements may change order. *)
val sort : (float -> float -> int) -> t -> unit

(** Sorts in place. Equal elements keep their order. Usually faster than [sort]. *)
val stable_sort : (float -> float -> int) -> t -> unit

(** The same as [stable_sort]. *)
val fast_sort : (float -> float -> int) -> t -> unit

(** Permutes at random. [rand n] must give a number from 0 to [n - 1]. *)
val shuffle : rand:(int -> int) -> t -> unit

(** The elements as a sequence, each read when it is reached. *)
val to_seq : t -> float Seq.t

(** As [to_seq], with each element's index. *)
val to_seqi : t -> (int * float) Seq.t

(** The elements of a finite sequence, in order. *)
val of_seq : float Seq.t -> t

(** As [map], into an ordinary array. *)
val map_to_array : (float -> 'a) -> t -> 'a array

(** As [map], from an ordinary array. *)
val map_from_array : ('a -> float) -> 'a array -> t

(** [get] with no bounds check. *)
external unsafe_get : t -> int -> float = "%floatarray_unsafe_get"

(** [set] with no bounds check. *)
external unsafe_set : t -> int -> float -> unit = "%floatarray_unsafe_set"
