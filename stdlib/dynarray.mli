(** Arrays that grow and shrink at the end. Changing the length during a traversal raises [Invalid_argument]. *)

(** A dynamic array. Its elements are boxed, floats too. *)
type !'a t

(** A new, empty array. *)
val create : unit -> 'a t

(** An array of a given length, holding one value throughout. Raises [Invalid_argument] on a bad length. *)
val make : int -> 'a -> 'a t

(** The function's results for the indices from 0, in order. Raises [Invalid_argument] on a negative length. *)
val init : int -> (int -> 'a) -> 'a t

(** The element at an index. Raises [Invalid_argument] out of bounds. *)
val get : 'a t -> int -> 'a

(** Stores an element at an index. Raises [Invalid_argument] out of bounds. *)
val set : 'a t -> int -> 'a -> unit

(** How many elements there are. *)
val length : 'a t -> int

(** Whether there are no elements. *)
val is_empty : 'a t -> bool

(** The last element. Raises [Invalid_argument] if there is none. *)
val get_last : 'a t -> 'a

(** The last element, if there is one. *)
val find_last : 'a t -> 'a option

(** A copy that shares the elements. *)
val copy : 'a t -> 'a t

(** Adds an element at the end, in amortised constant time. *)
val add_last : 'a t -> 'a -> unit

(** Adds the elements of an ordinary array. *)
val append_array : 'a t -> 'a array -> unit

(** Adds the elements of a list. *)
val append_list : 'a t -> 'a list -> unit

(** Adds the elements of the second array to the first. They must be different arrays. *)
val append : 'a t -> 'a t -> unit

(** Adds the elements of a sequence. *)
val append_seq : 'a t -> 'a Seq.t -> unit

(** Adds the elements that an iterator yields from a container. *)
val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit

(** Copies a range, extending [dst] if it runs past the end. Raises [Invalid_argument] on a bad range. *)
val blit : src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit

(** As [pop_last], with an option. *)
val pop_last_opt : 'a t -> 'a option

(** Removes and returns the last element. Raises [Not_found] if there is none. *)
val pop_last : 'a t -> 'a

(** Removes the last element, if there is one. *)
val remove_last : 'a t -> unit

(** Keeps at most so many elements. *)
val truncate : 'a t -> int -> unit

(** Removes every element, keeping the capacity. *)
val clear : 'a t -> unit

(** Calls the function on each element, first to last. *)
val iter : ('a -> unit) -> 'a t -> unit

(** As [iter], with each element's index, counted from 0. *)
val iteri : (int -> 'a -> unit) -> 'a t -> unit

(** The function's result for each element, computed first to last. *)
val map : ('a -> 'b) -> 'a t -> 'b t

(** As [map], with each element's index, counted from 0. *)
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t

(** Threads an accumulator through the elements, first to last. *)
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** Threads an accumulator through the elements, last to first. *)
val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

(** The elements that pass the test, in order. *)
val filter : ('a -> bool) -> 'a t -> 'a t

(** The contents of the function's [Some] results, in order. *)
val filter_map : ('a -> 'b option) -> 'a t -> 'b t

(** Whether some element passes the test. Stops at the first that does. *)
val exists : ('a -> bool) -> 'a t -> bool

(** Whether every element passes the test. Stops at the first that fails. *)
val for_all : ('a -> bool) -> 'a t -> bool

(** [exists] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

(** [for_all] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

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

(** Whether the lengths are equal and the function accepts each pair of elements. *)
val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool

(** Orders by length, then by the first pair of elements that differ. *)
val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int

(** A copy of an ordinary array's elements. *)
val of_array : 'a array -> 'a t

(** The elements in a new ordinary array. *)
val to_array : 'a t -> 'a array

(** The elements of a list, in order. *)
val of_list : 'a list -> 'a t

(** The elements as a list, in order. *)
val to_list : 'a t -> 'a list

(** The elements of a finite sequence, in order. *)
val of_seq : 'a Seq.t -> 'a t

(** The elements as a sequence, first to last. *)
val to_seq : 'a t -> 'a Seq.t

(** As [to_seq], but the length may change meanwhile. *)
val to_seq_reentrant : 'a t -> 'a Seq.t

(** The elements as a sequence, last to first. *)
val to_seq_rev : 'a t -> 'a Seq.t

(** As [to_seq_rev], but the length may change meanwhile. *)
val to_seq_rev_reentrant : 'a t -> 'a Seq.t

(** How many elements fit without reallocation. *)
val capacity : 'a t -> int

(** Makes room for at least so many elements in all. *)
val ensure_capacity : 'a t -> int -> unit

(** Makes room for at least so many more elements. *)
val ensure_extra_capacity : 'a t -> int -> unit

(** Releases the unused room. *)
val fit_capacity : 'a t -> unit

(** Makes room for exactly so many elements, dropping any beyond. *)
val set_capacity : 'a t -> int -> unit

(** Removes every element and releases the room. *)
val reset : 'a t -> unit

(** The elements that the function adds to a new array, which it must not keep. *)
val unsafe_to_iarray : capacity:int -> ('a t -> unit) -> 'a iarray
