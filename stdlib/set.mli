(** Immutable sets of ordered elements, as balanced trees. *)

(** Elements, with a total order. *)
module type OrderedType = sig
  (** The type being ordered. *)
  type t

  (** Negative, zero or positive as the first is less than, equal to or greater than the second. *)
  val compare : t -> t -> int
end

(** Sets of one type of element. Traversals go in increasing order. *)
module type S = sig
  (** The elements. *)
  type elt

  (** A set. *)
  type t

  (** The set of no elements. *)
  val empty : t

  (** The set with the element: the same set if it was there. *)
  val add : elt -> t -> t

  (** The set of one element. *)
  val singleton : elt -> t

  (** The set without the element: the same set if it was not there. *)
  val remove : elt -> t -> t

  (** The elements of either. *)
  val union : t -> t -> t

  (** The elements of both. *)
  val inter : t -> t -> t

  (** Whether they share no element. *)
  val disjoint : t -> t -> bool

  (** The elements of the first that the second lacks. *)
  val diff : t -> t -> t

  (** How many elements there are. Takes linear time. *)
  val cardinal : t -> int

  (** The elements, in increasing order. *)
  val elements : t -> elt list

  (** The least element. Raises [Not_found] on the empty set. *)
  val min_elt : t -> elt

  (** As [min_elt], with an option. *)
  val min_elt_opt : t -> elt option

  (** The greatest element. Raises [Not_found] on the empty set. *)
  val max_elt : t -> elt

  (** As [max_elt], with an option. *)
  val max_elt_opt : t -> elt option

  (** The same as [min_elt]. *)
  val choose : t -> elt

  (** The same as [min_elt_opt]. *)
  val choose_opt : t -> elt option

  (** The set's own element that equals the given one. Raises [Not_found]. *)
  val find : elt -> t -> elt

  (** As [find], with an option. *)
  val find_opt : elt -> t -> elt option

  (** The least element that passes a test which stays true upwards. Raises [Not_found]. *)
  val find_first : (elt -> bool) -> t -> elt

  (** As [find_first], with an option. *)
  val find_first_opt : (elt -> bool) -> t -> elt option

  (** The greatest element that passes a test which stays true downwards. Raises [Not_found]. *)
  val find_last : (elt -> bool) -> t -> elt

  (** As [find_last], with an option. *)
  val find_last_opt : (elt -> bool) -> t -> elt option

  (** Calls the function on each element. *)
  val iter : (elt -> unit) -> t -> unit

  (** Threads an accumulator through the elements. *)
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc

  (** The set of the function's results: the same set if it returns each element itself. *)
  val map : (elt -> elt) -> t -> t

  (** The elements that pass the test: the same set if all do. *)
  val filter : (elt -> bool) -> t -> t

  (** As [map], dropping the elements that give [None]. *)
  val filter_map : (elt -> elt option) -> t -> t

  (** The elements that pass the test, and those that fail it. *)
  val partition : (elt -> bool) -> t -> t * t

  (** The elements below a value, whether it is present, and the elements above it. *)
  val split : elt -> t -> t * bool * t

  (** Whether there are no elements. *)
  val is_empty : t -> bool

  (** Whether the element is present. *)
  val mem : elt -> t -> bool

  (** Whether they have equal elements. *)
  val equal : t -> t -> bool

  (** Dictionary order on the elements. *)
  val compare : t -> t -> int

  (** Whether every element of the first is in the second. *)
  val subset : t -> t -> bool

  (** Whether every element passes the test, tried in no promised order. *)
  val for_all : (elt -> bool) -> t -> bool

  (** Whether some element passes the test, tried in no promised order. *)
  val exists : (elt -> bool) -> t -> bool

  (** The same as [elements]. *)
  val to_list : t -> elt list

  (** The set of a list's elements. *)
  val of_list : elt list -> t

  (** As [to_seq], leaving out what is below the given value. *)
  val to_seq_from : elt -> t -> elt Seq.t

  (** The elements as a sequence, in increasing order. *)
  val to_seq : t -> elt Seq.t

  (** The elements as a sequence, in decreasing order. *)
  val to_rev_seq : t -> elt Seq.t

  (** Adds each element in turn. *)
  val add_seq : elt Seq.t -> t -> t

  (** The set of a sequence's elements. *)
  val of_seq : elt Seq.t -> t
end

(** Sets over the given order. *)
module Make (Ord : OrderedType) : S with type elt = Ord.t
