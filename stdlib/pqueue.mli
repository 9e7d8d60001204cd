(** Mutable priority queues, as binary heaps. Equal elements leave in no promised order. *)

(** Elements, with a total order. *)
module type OrderedType = sig
  (** The type being ordered. *)
  type t

  (** Negative, zero or positive as the first is less than, equal to or greater than the second. *)
  val compare : t -> t -> int
end

(** Queues that give the least element first. *)
module type Min = sig
  (** A queue. *)
  type t

  (** The elements. *)
  type elt

  (** A new, empty queue. *)
  val create : unit -> t

  (** How many elements there are. *)
  val length : t -> int

  (** Whether there are no bindings. *)
  val is_empty : t -> bool

  (** Adds an element, in logarithmic time. *)
  val add : t -> elt -> unit

  (** Adds the elements that an iterator yields from a container. *)
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit

  (** The least element, if there is one. *)
  val min_elt : t -> elt option

  (** The least element. Raises [Invalid_argument] if there is none. *)
  val get_min_elt : t -> elt

  (** Removes and returns the least element, if there is one. *)
  val pop_min : t -> elt option

  (** Removes the least element, if there is one. *)
  val remove_min : t -> unit

  (** Removes every element. *)
  val clear : t -> unit

  (** A copy that shares the elements. *)
  val copy : t -> t

  (** A queue of an array's elements, in linear time. *)
  val of_array : elt array -> t

  (** A queue of a list's elements, in linear time. *)
  val of_list : elt list -> t

  (** A queue of what an iterator yields from a container, in linear time. *)
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t

  (** Calls the function on each element, in no promised order. *)
  val iter_unordered : (elt -> unit) -> t -> unit

  (** Threads an accumulator through the elements, in no promised order. *)
  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
end

(** Least-first queues over the given order. *)
module MakeMin (E : OrderedType) : Min with type elt := E.t

(** Queues that give the greatest element first. *)
module type Max = sig
  (** A queue. *)
  type t

  (** The elements. *)
  type elt

  (** A new, empty queue. *)
  val create : unit -> t

  (** How many elements there are. *)
  val length : t -> int

  (** Whether there are no bindings. *)
  val is_empty : t -> bool

  (** Adds an element, in logarithmic time. *)
  val add : t -> elt -> unit

  (** Adds the elements that an iterator yields from a container. *)
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit

  (** The greatest element, if there is one. *)
  val max_elt : t -> elt option

  (** The greatest element. Raises [Invalid_argument] if there is none. *)
  val get_max_elt : t -> elt

  (** Removes and returns the greatest element, if there is one. *)
  val pop_max : t -> elt option

  (** Removes the greatest element, if there is one. *)
  val remove_max : t -> unit

  (** Removes every element. *)
  val clear : t -> unit

  (** A copy that shares the elements. *)
  val copy : t -> t

  (** A queue of an array's elements, in linear time. *)
  val of_array : elt array -> t

  (** A queue of a list's elements, in linear time. *)
  val of_list : elt list -> t

  (** A queue of what an iterator yields from a container, in linear time. *)
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t

  (** Calls the function on each element, in no promised order. *)
  val iter_unordered : (elt -> unit) -> t -> unit

  (** Threads an accumulator through the elements, in no promised order. *)
  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
end

(** Greatest-first queues over the given order. *)
module MakeMax (E : OrderedType) : Max with type elt := E.t

(** Elements with a parameter, and a total order that ignores it. *)
module type OrderedPolyType = sig
  (** The type being ordered. *)
  type 'a t

  (** Negative, zero or positive as the first is less than, equal to or greater than the second. *)
  val compare : 'a t -> 'b t -> int
end

(** As [Min], for elements with a parameter. *)
module type MinPoly = sig
  (** A queue. *)
  type 'a t

  (** The elements. *)
  type 'a elt

  (** A new, empty queue. *)
  val create : unit -> 'a t

  (** How many elements there are. *)
  val length : 'a t -> int

  (** Whether there are no bindings. *)
  val is_empty : 'a t -> bool

  (** Adds an element, in logarithmic time. *)
  val add : 'a t -> 'a elt -> unit

  (** Adds the elements that an iterator yields from a container. *)
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit

  (** The least element, if there is one. *)
  val min_elt : 'a t -> 'a elt option

  (** The least element. Raises [Invalid_argument] if there is none. *)
  val get_min_elt : 'a t -> 'a elt

  (** Removes and returns the least element, if there is one. *)
  val pop_min : 'a t -> 'a elt option

  (** Removes the least element, if there is one. *)
  val remove_min : 'a t -> unit

  (** Removes every element. *)
  val clear : 'a t -> unit

  (** A copy that shares the elements. *)
  val copy : 'a t -> 'a t

  (** A queue of an array's elements, in linear time. *)
  val of_array : 'a elt array -> 'a t

  (** A queue of a list's elements, in linear time. *)
  val of_list : 'a elt list -> 'a t

  (** A queue of what an iterator yields from a container, in linear time. *)
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t

  (** Calls the function on each element, in no promised order. *)
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit

  (** Threads an accumulator through the elements, in no promised order. *)
  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
end

(** As [MakeMin], for elements with a parameter. *)
module MakeMinPoly (E : OrderedPolyType) : MinPoly with type 'a elt := 'a E.t

(** As [Max], for elements with a parameter. *)
module type MaxPoly = sig
  (** A queue. *)
  type 'a t

  (** The elements. *)
  type 'a elt

  (** A new, empty queue. *)
  val create : unit -> 'a t

  (** How many elements there are. *)
  val length : 'a t -> int

  (** Whether there are no bindings. *)
  val is_empty : 'a t -> bool

  (** Adds an element, in logarithmic time. *)
  val add : 'a t -> 'a elt -> unit

  (** Adds the elements that an iterator yields from a container. *)
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit

  (** The greatest element, if there is one. *)
  val max_elt : 'a t -> 'a elt option

  (** The greatest element. Raises [Invalid_argument] if there is none. *)
  val get_max_elt : 'a t -> 'a elt

  (** Removes and returns the greatest element, if there is one. *)
  val pop_max : 'a t -> 'a elt option

  (** Removes the greatest element, if there is one. *)
  val remove_max : 'a t -> unit

  (** Removes every element. *)
  val clear : 'a t -> unit

  (** A copy that shares the elements. *)
  val copy : 'a t -> 'a t

  (** A queue of an array's elements, in linear time. *)
  val of_array : 'a elt array -> 'a t

  (** A queue of a list's elements, in linear time. *)
  val of_list : 'a elt list -> 'a t

  (** A queue of what an iterator yields from a container, in linear time. *)
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t

  (** Calls the function on each element, in no promised order. *)
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit

  (** Threads an accumulator through the elements, in no promised order. *)
  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
end

(** As [MakeMax], for elements with a parameter. *)
module MakeMaxPoly (E : OrderedPolyType) : MaxPoly with type 'a elt := 'a E.t
