(** Immutable maps over ordered keys, as balanced trees. *)

(** Keys, with a total order. *)
module type OrderedType = sig
  (** The type being ordered. *)
  type t

  (** Negative, zero or positive as the first is less than, equal to or greater than the second. *)
  val compare : t -> t -> int
end

(** Maps from one type of key. Traversals go in increasing order of key. *)
module type S = sig
  (** The keys. *)
  type key

  (** A map to data of type ['a]. *)
  type +!'a t

  (** The map with no bindings. *)
  val empty : 'a t

  (** Binds a key, replacing any binding. Returns the same map if it already holds that very data. *)
  val add : key -> 'a -> 'a t -> 'a t

  (** Puts an item in front of the key's list, which is empty if the key is unbound. *)
  val add_to_list : key -> 'a -> 'a list t -> 'a list t

  (** Changes, adds or removes a key's binding, as the function decides from the present one. *)
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t

  (** The map of one binding. *)
  val singleton : key -> 'a -> 'a t

  (** The map without the key: the same map if it was unbound. *)
  val remove : key -> 'a t -> 'a t

  (** Decides the binding of each key that either map has. *)
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t

  (** The bindings of both. The function decides for the keys that they share. *)
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t

  (** How many bindings there are. Takes linear time. *)
  val cardinal : 'a t -> int

  (** The bindings, in increasing order. *)
  val bindings : 'a t -> (key * 'a) list

  (** The binding of the least key. Raises [Not_found] on the empty map. *)
  val min_binding : 'a t -> key * 'a

  (** As [min_binding], with an option. *)
  val min_binding_opt : 'a t -> (key * 'a) option

  (** The binding of the greatest key. Raises [Not_found] on the empty map. *)
  val max_binding : 'a t -> key * 'a

  (** As [max_binding], with an option. *)
  val max_binding_opt : 'a t -> (key * 'a) option

  (** The same as [min_binding]. *)
  val choose : 'a t -> key * 'a

  (** The same as [min_binding_opt]. *)
  val choose_opt : 'a t -> (key * 'a) option

  (** The key's data. Raises [Not_found] if it is unbound. *)
  val find : key -> 'a t -> 'a

  (** As [find], with an option. *)
  val find_opt : key -> 'a t -> 'a option

  (** The least key's entry among those that pass a test which stays true upwards. Raises [Not_found]. *)
  val find_first : (key -> bool) -> 'a t -> key * 'a

  (** As [find_first], with an option. *)
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option

  (** The greatest key's entry among those that pass a test which stays true downwards. Raises [Not_found]. *)
  val find_last : (key -> bool) -> 'a t -> key * 'a

  (** As [find_last], with an option. *)
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option

  (** Calls the function on each binding. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit

  (** Threads an accumulator through the bindings. *)
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

  (** Transforms each binding's data. *)
  val map : ('a -> 'b) -> 'a t -> 'b t

  (** As [map], with each key. *)
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t

  (** The bindings that pass the test: the same map if all do. *)
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t

  (** Transforms each binding's data, dropping those that give [None]. *)
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t

  (** The bindings that pass the test, and those that fail it. *)
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t

  (** The bindings below a key, the key's data, and the bindings above it. *)
  val split : key -> 'a t -> 'a t * 'a option * 'a t

  (** Whether there are no bindings. *)
  val is_empty : 'a t -> bool

  (** Whether the key is bound. *)
  val mem : key -> 'a t -> bool

  (** Whether the keys are equal and the function accepts their data. *)
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool

  (** Dictionary order on the bindings, with the function for data. *)
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int

  (** Whether every binding passes the test, tried in no promised order. *)
  val for_all : (key -> 'a -> bool) -> 'a t -> bool

  (** Whether some binding passes the test, tried in no promised order. *)
  val exists : (key -> 'a -> bool) -> 'a t -> bool

  (** The same as [bindings]. *)
  val to_list : 'a t -> (key * 'a) list

  (** Adds each binding in turn to the empty map. *)
  val of_list : (key * 'a) list -> 'a t

  (** The bindings as a sequence, in increasing order. *)
  val to_seq : 'a t -> (key * 'a) Seq.t

  (** The bindings as a sequence, in decreasing order. *)
  val to_rev_seq : 'a t -> (key * 'a) Seq.t

  (** As [to_seq], leaving out what is below the given key. *)
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t

  (** Adds each binding in turn. *)
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t

  (** Adds each binding in turn to the empty map. *)
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** Maps over the given order. *)
module Make (Ord : OrderedType) : S with type key = Ord.t
