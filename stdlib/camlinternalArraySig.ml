(** The parts of their interfaces that array modules share. *)

(** A mutable kind that holds any type, apart from its primitives. *)
module type Mutable = sig
  (** The arrays. *)
  type 'a t

  (** The function's results for the indices from 0, in order. Raises [Invalid_argument] on a negative length. *)
  val init : int -> (int -> 'a) -> 'a t

  (** So many separate rows of so many columns, holding one value throughout. *)
  val make_matrix : int -> int -> 'a -> 'a t t

  (** A matrix of the function's results for each row and column, computed row by row. *)
  val init_matrix : int -> int -> (int -> int -> 'a) -> 'a t t

  (** The elements of the first, then those of the second. *)
  val append : 'a t -> 'a t -> 'a t

  (** The elements of each in turn. *)
  val concat : 'a t list -> 'a t

  (** A copy of the range with a given start and length. Raises [Invalid_argument] on a bad range. *)
  val sub : 'a t -> int -> int -> 'a t

  (** A copy that shares the elements. *)
  val copy : 'a t -> 'a t

  (** Stores one value throughout a range. Raises [Invalid_argument] on a bad range. *)
  val fill : 'a t -> int -> int -> 'a -> unit

  (** Copies a range of one array into another. They may overlap. Raises [Invalid_argument] on a bad range. *)
  val blit : 'a t -> int -> 'a t -> int -> int -> unit

  (** The elements as a list, in order. *)
  val to_list : 'a t -> 'a list

  (** The elements of a list, in order. *)
  val of_list : 'a list -> 'a t

  (** Whether the lengths are equal and the function accepts each pair of elements. *)
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool

  (** Orders by length, then by the first pair of elements that differ. *)
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int

  (** Calls the function on each element, first to last. *)
  val iter : ('a -> unit) -> 'a t -> unit

  (** As [iter], with each element's index, counted from 0. *)
  val iteri : (int -> 'a -> unit) -> 'a t -> unit

  (** The function's result for each element, computed first to last. *)
  val map : ('a -> 'b) -> 'a t -> 'b t

  (** Replaces each element by the function's result for it. *)
  val map_inplace : ('a -> 'a) -> 'a t -> unit

  (** As [map], with each element's index, counted from 0. *)
  val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t

  (** As [map_inplace], with each element's index. *)
  val mapi_inplace : (int -> 'a -> 'a) -> 'a t -> unit

  (** Threads an accumulator through the elements, first to last. *)
  val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

  (** A [map] that also threads an accumulator, first to last. *)
  val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a t -> 'acc * 'b t

  (** Threads an accumulator through the elements, last to first. *)
  val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

  (** [iter] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit

  (** [map] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t

  (** Whether every element passes the test. Stops at the first that fails. *)
  val for_all : ('a -> bool) -> 'a t -> bool

  (** Whether some element passes the test. Stops at the first that does. *)
  val exists : ('a -> bool) -> 'a t -> bool

  (** [for_all] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

  (** [exists] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

  (** Whether some element equals the value under [compare]. *)
  val mem : 'a -> 'a t -> bool

  (** Whether some element is physically the value. *)
  val memq : 'a -> 'a t -> bool

  (** The first element that passes the test, if any does. *)
  val find_opt : ('a -> bool) -> 'a t -> 'a option

  (** The index of the first element that passes the test, if any does. *)
  val find_index : ('a -> bool) -> 'a t -> int option

  (** The function's first result that is not [None]. *)
  val find_map : ('a -> 'b option) -> 'a t -> 'b option

  (** As [find_map], with each element's index. *)
  val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option

  (** The first components and the second components. *)
  val split : ('a * 'b) t -> 'a t * 'b t

  (** Pairs the elements by position. Raises [Invalid_argument] if the lengths differ. *)
  val combine : 'a t -> 'b t -> ('a * 'b) t

  (** Sorts in place, in constant space. Equal elements may change order. *)
  val sort : ('a -> 'a -> int) -> 'a t -> unit

  (** Sorts in place. Equal elements keep their order. Usually faster than [sort]. *)
  val stable_sort : ('a -> 'a -> int) -> 'a t -> unit

  (** The same as [stable_sort]. *)
  val fast_sort : ('a -> 'a -> int) -> 'a t -> unit

  (** Permutes at random. [rand n] must give a number from 0 to [n - 1]. *)
  val shuffle : rand:(int -> int) -> 'a t -> unit

  (** The elements as a sequence, each read when it is reached. *)
  val to_seq : 'a t -> 'a Seq.t

  (** As [to_seq], with each element's index. *)
  val to_seqi : 'a t -> (int * 'a) Seq.t

  (** The elements of a finite sequence, in order. *)
  val of_seq : 'a Seq.t -> 'a t
end

(** An immutable kind. *)
module type Immutable = sig
  (** The arrays. A kind that holds only floats ignores the parameter. *)
  type 'a t

  (** Their elements: ['a], or [float]. *)
  type 'a elt

  (** How many elements there are. *)
  external length : 'a t -> int = "%array_length"

  (** The element at an index. Raises [Invalid_argument] out of bounds. *)
  external get : 'a t -> int -> 'a elt = "%array_safe_get"

  (** The function's results for the indices from 0, in order. Raises [Invalid_argument] on a negative length. *)
  val init : int -> (int -> 'a elt) -> 'a t

  (** The elements of the first, then those of the second. *)
  val append : 'a t -> 'a t -> 'a t

  (** The elements of each in turn. *)
  val concat : 'a t list -> 'a t

  (** A copy of the range with a given start and length. Raises [Invalid_argument] on a bad range. *)
  val sub : 'a t -> pos:int -> len:int -> 'a t

  (** The elements as a list, in order. *)
  val to_list : 'a t -> 'a elt list

  (** The elements of a list, in order. *)
  val of_list : 'a elt list -> 'a t

  (** The elements in a new ordinary array. *)
  val to_array : 'a t -> 'a elt array

  (** A copy of an ordinary array's elements. *)
  val of_array : 'a elt array -> 'a t

  (** Whether the lengths are equal and the function accepts each pair of elements. *)
  val equal : ('a elt -> 'a elt -> bool) -> 'a t -> 'a t -> bool

  (** Orders by length, then by the first pair of elements that differ. *)
  val compare : ('a elt -> 'a elt -> int) -> 'a t -> 'a t -> int

  (** Calls the function on each element, first to last. *)
  val iter : ('a elt -> unit) -> 'a t -> unit

  (** As [iter], with each element's index, counted from 0. *)
  val iteri : (int -> 'a elt -> unit) -> 'a t -> unit

  (** The function's result for each element, computed first to last. *)
  val map : ('a elt -> 'b elt) -> 'a t -> 'b t

  (** As [map], with each element's index, counted from 0. *)
  val mapi : (int -> 'a elt -> 'b elt) -> 'a t -> 'b t

  (** Threads an accumulator through the elements, first to last. *)
  val fold_left : ('a -> 'b elt -> 'a) -> 'a -> 'b t -> 'a

  (** A [map] that also threads an accumulator, first to last. *)
  val fold_left_map : ('a -> 'b elt -> 'a * 'c elt) -> 'a -> 'b t -> 'a * 'c t

  (** Threads an accumulator through the elements, last to first. *)
  val fold_right : ('b elt -> 'a -> 'a) -> 'b t -> 'a -> 'a

  (** [iter] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val iter2 : ('a elt -> 'b elt -> unit) -> 'a t -> 'b t -> unit

  (** [map] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val map2 : ('a elt -> 'b elt -> 'c elt) -> 'a t -> 'b t -> 'c t

  (** Whether every element passes the test. Stops at the first that fails. *)
  val for_all : ('a elt -> bool) -> 'a t -> bool

  (** Whether some element passes the test. Stops at the first that does. *)
  val exists : ('a elt -> bool) -> 'a t -> bool

  (** [for_all] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val for_all2 : ('a elt -> 'b elt -> bool) -> 'a t -> 'b t -> bool

  (** [exists] over two in step. Raises [Invalid_argument] if their lengths differ. *)
  val exists2 : ('a elt -> 'b elt -> bool) -> 'a t -> 'b t -> bool

  (** Whether some element equals the value under [compare]. *)
  val mem : 'a elt -> 'a t -> bool

  (** Whether some element is physically the value. *)
  val memq : 'a elt -> 'a t -> bool

  (** The first element that passes the test, if any does. *)
  val find_opt : ('a elt -> bool) -> 'a t -> 'a elt option

  (** The index of the first element that passes the test, if any does. *)
  val find_index : ('a elt -> bool) -> 'a t -> int option

  (** The function's first result that is not [None]. *)
  val find_map : ('a elt -> 'b option) -> 'a t -> 'b option

  (** As [find_map], with each element's index. *)
  val find_mapi : (int -> 'a elt -> 'b option) -> 'a t -> 'b option

  (** A sorted copy. Equal elements may change order. *)
  val sort : ('a elt -> 'a elt -> int) -> 'a t -> 'a t

  (** A sorted copy. Equal elements keep their order. *)
  val stable_sort : ('a elt -> 'a elt -> int) -> 'a t -> 'a t

  (** The same as [stable_sort]. *)
  val fast_sort : ('a elt -> 'a elt -> int) -> 'a t -> 'a t

  (** The elements as a sequence, in order. *)
  val to_seq : 'a t -> 'a elt Seq.t

  (** As [to_seq], with each element's index. *)
  val to_seqi : 'a t -> (int * 'a elt) Seq.t

  (** The elements of a finite sequence, in order. *)
  val of_seq : 'a elt Seq.t -> 'a t

  (** [get] with no bounds check. *)
  external unsafe_get : 'a t -> int -> 'a elt = "%array_unsafe_get"
end
