(** [List], with labelled arguments. *)

(** The built-in list type. *)
type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

(** How many elements there are. *)
val length : 'a list -> int

(** Orders two lists by length, reading no further than the shorter. *)
val compare_lengths : 'a list -> 'b list -> int

(** Compares a list's length with a number, reading no further than that number. *)
val compare_length_with : 'a list -> len:int -> int

(** Whether there are no elements. *)
val is_empty : 'a list -> bool

(** Puts an element in front of a list. *)
val cons : 'a -> 'a list -> 'a list

(** The list of one element. *)
val singleton : 'a -> 'a list

(** The first element. Raises [Failure] on the empty list. *)
val hd : 'a list -> 'a

(** All but the first element. Raises [Failure] on the empty list. *)
val tl : 'a list -> 'a list

(** The element at an index. Raises [Failure] past the end and [Invalid_argument] below 0. *)
val nth : 'a list -> int -> 'a

(** As [nth], but [None] past the end. *)
val nth_opt : 'a list -> int -> 'a option

(** The elements in the opposite order. *)
val rev : 'a list -> 'a list

(** The function's results for the indices from 0, in order. Raises [Invalid_argument] on a negative length. *)
val init : len:int -> f:(int -> 'a) -> 'a list

(** The elements of the first, then those of the second. *)
val append : 'a list -> 'a list -> 'a list

(** The first list reversed, then the second. *)
val rev_append : 'a list -> 'a list -> 'a list

(** The elements of each in turn. *)
val concat : 'a list list -> 'a list

(** The same as [concat]. *)
val flatten : 'a list list -> 'a list

(** Whether the lengths are equal and the function accepts each pair of elements. *)
val equal : eq:('a -> 'a -> bool) -> 'a list -> 'a list -> bool

(** Dictionary order: the first pair of elements that differ decides, and a prefix comes first. *)
val compare : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> int

(** Calls the function on each element, first to last. *)
val iter : f:('a -> unit) -> 'a list -> unit

(** As [iter], with each element's index, counted from 0. *)
val iteri : f:(int -> 'a -> unit) -> 'a list -> unit

(** The function's result for each element, computed first to last. *)
val map : f:('a -> 'b) -> 'a list -> 'b list

(** As [map], with each element's index, counted from 0. *)
val mapi : f:(int -> 'a -> 'b) -> 'a list -> 'b list

(** As [map], with the results reversed. *)
val rev_map : f:('a -> 'b) -> 'a list -> 'b list

(** The contents of the function's [Some] results, in order. *)
val filter_map : f:('a -> 'b option) -> 'a list -> 'b list

(** The function's results, joined in order. *)
val concat_map : f:('a -> 'b list) -> 'a list -> 'b list

(** A [map] that also threads an accumulator, first to last. *)
val fold_left_map : f:('acc -> 'a -> 'acc * 'b) -> init:'acc -> 'a list -> 'acc * 'b list

(** Threads an accumulator through the elements, first to last. *)
val fold_left : f:('acc -> 'a -> 'acc) -> init:'acc -> 'a list -> 'acc

(** Threads an accumulator through the elements, last to first. *)
val fold_right : f:('a -> 'acc -> 'acc) -> 'a list -> init:'acc -> 'acc

(** [iter] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val iter2 : f:('a -> 'b -> unit) -> 'a list -> 'b list -> unit

(** [map] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

(** As [map2], with the results reversed. *)
val rev_map2 : f:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

(** [fold_left] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val fold_left2 : f:('acc -> 'a -> 'b -> 'acc) -> init:'acc -> 'a list -> 'b list -> 'acc

(** [fold_right] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val fold_right2 : f:('a -> 'b -> 'acc -> 'acc) -> 'a list -> 'b list -> init:'acc -> 'acc

(** Whether every element passes the test. Stops at the first that fails. *)
val for_all : f:('a -> bool) -> 'a list -> bool

(** Whether some element passes the test. Stops at the first that does. *)
val exists : f:('a -> bool) -> 'a list -> bool

(** [for_all] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val for_all2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool

(** [exists] over two in step. Raises [Invalid_argument] if their lengths differ. *)
val exists2 : f:('a -> 'b -> bool) -> 'a list -> 'b list -> bool

(** Whether some element equals the value under [compare]. *)
val mem : 'a -> set:'a list -> bool

(** Whether some element is physically the value. *)
val memq : 'a -> set:'a list -> bool

(** The first element that passes the test. Raises [Not_found] if none does. *)
val find : f:('a -> bool) -> 'a list -> 'a

(** The first element that passes the test, if any does. *)
val find_opt : f:('a -> bool) -> 'a list -> 'a option

(** The index of the first element that passes the test, if any does. *)
val find_index : f:('a -> bool) -> 'a list -> int option

(** The function's first result that is not [None]. *)
val find_map : f:('a -> 'b option) -> 'a list -> 'b option

(** As [find_map], with each element's index. *)
val find_mapi : f:(int -> 'a -> 'b option) -> 'a list -> 'b option

(** The elements that pass the test, in order. *)
val filter : f:('a -> bool) -> 'a list -> 'a list

(** The same as [filter]. *)
val find_all : f:('a -> bool) -> 'a list -> 'a list

(** As [filter], with each element's index. *)
val filteri : f:(int -> 'a -> bool) -> 'a list -> 'a list

(** The first so many elements, or all if there are fewer. *)
val take : int -> 'a list -> 'a list

(** What [take] leaves. *)
val drop : int -> 'a list -> 'a list

(** The elements before the first that fails the test. *)
val take_while : f:('a -> bool) -> 'a list -> 'a list

(** The elements from the first that fails the test. *)
val drop_while : f:('a -> bool) -> 'a list -> 'a list

(** The elements that pass the test, and those that fail it. *)
val partition : f:('a -> bool) -> 'a list -> 'a list * 'a list

(** The contents of the function's [Left] results, and of its [Right] results. *)
val partition_map : f:('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list

(** The data of the first pair with an equal key. Raises [Not_found] if there is none. *)
val assoc : 'a -> ('a * 'b) list -> 'b

(** As [assoc], with an option. *)
val assoc_opt : 'a -> ('a * 'b) list -> 'b option

(** As [assoc], under physical equality. *)
val assq : 'a -> ('a * 'b) list -> 'b

(** As [assoc_opt], under physical equality. *)
val assq_opt : 'a -> ('a * 'b) list -> 'b option

(** Whether some pair has an equal key. *)
val mem_assoc : 'a -> map:('a * 'b) list -> bool

(** As [mem_assoc], under physical equality. *)
val mem_assq : 'a -> map:('a * 'b) list -> bool

(** The list without the first pair that has an equal key. *)
val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list

(** As [remove_assoc], under physical equality. *)
val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list

(** The first components and the second components. *)
val split : ('a * 'b) list -> 'a list * 'b list

(** Pairs the elements by position. Raises [Invalid_argument] if the lengths differ. *)
val combine : 'a list -> 'b list -> ('a * 'b) list

(** The same as [stable_sort]. *)
val sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list

(** The elements in increasing order. Equal elements keep their order. *)
val stable_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list

(** The same as [stable_sort]. *)
val fast_sort : cmp:('a -> 'a -> int) -> 'a list -> 'a list

(** As [sort], keeping only the first of equal elements. *)
val sort_uniq : cmp:('a -> 'a -> int) -> 'a list -> 'a list

(** Merges two sorted lists. Among equal elements, those of the first list come first. *)
val merge : cmp:('a -> 'a -> int) -> 'a list -> 'a list -> 'a list

(** The elements as a sequence, in order. *)
val to_seq : 'a list -> 'a Seq.t

(** The elements of a finite sequence, in order. *)
val of_seq : 'a Seq.t -> 'a list
