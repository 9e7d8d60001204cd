(** Sequences, whose elements are computed on demand, and again at each traversal. *)

(** A sequence: calling it computes its first node. *)
type 'a t = unit -> 'a node

and 'a node = Nil | Cons of 'a * 'a t

(** Whether there are no elements. *)
val is_empty : 'a t -> bool

(** The first element and the rest, unless the sequence is empty. *)
val uncons : 'a t -> ('a * 'a t) option

(** How many elements there are. *)
val length : 'a t -> int

(** Calls the function on each element, first to last. *)
val iter : ('a -> unit) -> 'a t -> unit

(** Threads an accumulator through the elements, first to last. *)
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** As [iter], with each element's index, counted from 0. *)
val iteri : (int -> 'a -> unit) -> 'a t -> unit

(** As [fold_left], with each element's index. *)
val fold_lefti : ('acc -> int -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** Whether every element passes the test. Stops at the first that fails. *)
val for_all : ('a -> bool) -> 'a t -> bool

(** Whether some element passes the test. Stops at the first that does. *)
val exists : ('a -> bool) -> 'a t -> bool

(** The first element that passes the test, if any does. *)
val find : ('a -> bool) -> 'a t -> 'a option

(** The index of the first element that passes the test, if any does. *)
val find_index : ('a -> bool) -> 'a t -> int option

(** The function's first result that is not [None]. *)
val find_map : ('a -> 'b option) -> 'a t -> 'b option

(** As [find_map], with each element's index. *)
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option

(** [iter] over two in step, until either ends. *)
val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit

(** [fold_left] over two in step, until either ends. *)
val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a t -> 'b t -> 'acc

(** [for_all] over two in step, until either ends. *)
val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

(** [exists] over two in step, until either ends. *)
val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

(** Whether the lengths are equal and the function accepts each pair of elements. *)
val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

(** Dictionary order: the first pair of elements that differ decides, and a prefix comes first. *)
val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int

(** The sequence of no elements. *)
val empty : 'a t

(** The sequence of one element. *)
val return : 'a -> 'a t

(** Puts an element in front of a sequence. *)
val cons : 'a -> 'a t -> 'a t

(** The same as [return]. *)
val singleton : 'a -> 'a t

(** The function's results for the indices from 0, in order. Raises [Invalid_argument] on a negative length. *)
val init : int -> (int -> 'a) -> 'a t

(** The elements that a step function yields from successive states, until it gives [None]. *)
val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t

(** One element, endlessly. *)
val repeat : 'a -> 'a t

(** The results of calling the function again and again. *)
val forever : (unit -> 'a) -> 'a t

(** A sequence's elements over and over. Empty if the sequence is. *)
val cycle : 'a t -> 'a t

(** [x], [f x], [f (f x)] and so on. *)
val iterate : ('a -> 'a) -> 'a -> 'a t

(** The function's result for each element. *)
val map : ('a -> 'b) -> 'a t -> 'b t

(** As [map], with each element's index, counted from 0. *)
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t

(** The elements that pass the test, in order. *)
val filter : ('a -> bool) -> 'a t -> 'a t

(** As [filter], with each element's index. *)
val filteri : (int -> 'a -> bool) -> 'a t -> 'a t

(** The contents of the function's [Some] results, in order. *)
val filter_map : ('a -> 'b option) -> 'a t -> 'b t

(** Every accumulator of a [fold_left], the initial one first. *)
val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t

(** At most so many elements. Raises [Invalid_argument] on a negative count. *)
val take : int -> 'a t -> 'a t

(** What [take] leaves. Raises [Invalid_argument] on a negative count. *)
val drop : int -> 'a t -> 'a t

(** The elements before the first that fails the test. *)
val take_while : ('a -> bool) -> 'a t -> 'a t

(** The elements from the first that fails the test. *)
val drop_while : ('a -> bool) -> 'a t -> 'a t

(** The runs of adjacent elements that match the first of their run. *)
val group : ('a -> 'a -> bool) -> 'a t -> 'a t t

(** The same elements, each computed at most once. *)
val memoize : 'a t -> 'a t

(** Raised by a sequence from [once]. *)
exception Forced_twice

(** The same elements, but asking for a node a second time raises [Forced_twice]. *)
val once : 'a t -> 'a t

(** The columns of a sequence of rows. Rows may be infinite or of unequal lengths. *)
val transpose : 'a t t -> 'a t t

(** The elements of the first, then those of the second. *)
val append : 'a t -> 'a t -> 'a t

(** The elements of each in turn. *)
val concat : 'a t t -> 'a t

(** The function's results, joined in order. *)
val flat_map : ('a -> 'b t) -> 'a t -> 'b t

(** The same as [flat_map]. *)
val concat_map : ('a -> 'b t) -> 'a t -> 'b t

(** Pairs the elements by position, until either sequence ends. *)
val zip : 'a t -> 'b t -> ('a * 'b) t

(** [map] over two in step, until either ends. *)
val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t

(** Takes from each in turn, then the rest of the longer. *)
val interleave : 'a t -> 'a t -> 'a t

(** Merges two sorted sequences. Among equal elements, those of the first come first. *)
val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t

(** Every pair of elements, diagonal by diagonal, so both may be infinite. The second is read many times. *)
val product : 'a t -> 'b t -> ('a * 'b) t

(** The function's result for each pair of [product]. *)
val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t

(** The first components and the second components. Each result reads the source. *)
val unzip : ('a * 'b) t -> 'a t * 'b t

(** The same as [unzip]. *)
val split : ('a * 'b) t -> 'a t * 'b t

(** The function's [Left] results, and its [Right] results. Each reads the source. *)
val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t

(** The elements that pass the test, and those that fail it. Each result reads the source. *)
val partition : ('a -> bool) -> 'a t -> 'a t * 'a t

(** The function's results up to its first [None]. It can be traversed only once. *)
val of_dispenser : (unit -> 'a option) -> 'a t

(** A function that gives the next element at each call, then [None]. *)
val to_dispenser : 'a t -> unit -> 'a option

(** The integers upwards from the given one. *)
val ints : int -> int t
