(** Mutable hash tables. A key may have several bindings, of which the newest hides the others. *)

(** A table from keys to data. *)
type (!'a, !'b) t

(** An empty table, sized for about so many bindings. It grows as needed. *)
val create : ?random:bool -> int -> ('a, 'b) t

(** Removes every binding, keeping the buckets. *)
val clear : ('a, 'b) t -> unit

(** Removes every binding and returns to the initial size. *)
val reset : ('a, 'b) t -> unit

(** A copy that shares the keys and data. *)
val copy : ('a, 'b) t -> ('a, 'b) t

(** Binds a key, hiding any earlier binding. *)
val add : ('a, 'b) t -> 'a -> 'b -> unit

(** The key's newest data. Raises [Not_found] if it is unbound. *)
val find : ('a, 'b) t -> 'a -> 'b

(** As [find], with an option. *)
val find_opt : ('a, 'b) t -> 'a -> 'b option

(** All the key's data, newest first. *)
val find_all : ('a, 'b) t -> 'a -> 'b list

(** Whether the key is bound. *)
val mem : ('a, 'b) t -> 'a -> bool

(** Removes the key's newest binding, if it has one. *)
val remove : ('a, 'b) t -> 'a -> unit

(** Overwrites the key's newest binding, or adds one. *)
val replace : ('a, 'b) t -> 'a -> 'b -> unit

(** Calls the function on each binding, hidden ones included. A key's newest comes first. *)
val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit

(** Replaces each binding's data, removing those that give [None]. *)
val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit

(** Threads an accumulator through the bindings, in the order of [iter]. *)
val fold : ('a -> 'b -> 'acc -> 'acc) -> ('a, 'b) t -> 'acc -> 'acc

(** How many bindings there are, hidden ones included. *)
val length : ('a, 'b) t -> int

(** Makes tables created from now on use a random seed by default. *)
val randomize : unit -> unit

(** Whether [randomize] has been called. *)
val is_randomized : unit -> bool

(** A copy whose keys have been hashed afresh. *)
val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t

(** How the bindings are spread. [bucket_histogram.(n)] counts the buckets that hold [n]. *)
type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

(** How this table's bindings are spread. *)
val stats : ('a, 'b) t -> statistics

(** The bindings as a sequence, in the order of [iter]. *)
val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t

(** The keys of [to_seq]. *)
val to_seq_keys : ('a, 'b) t -> 'a Seq.t

(** The data of [to_seq]. *)
val to_seq_values : ('a, 'b) t -> 'b Seq.t

(** Calls [add] on each binding. *)
val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit

(** Calls [replace] on each binding. *)
val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit

(** A new table, filled by [replace_seq]. *)
val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t

(** Keys with their own equality. *)
module type HashedType = sig
  (** The keys. *)
  type t

  (** Whether two keys are the same. *)
  val equal : t -> t -> bool

  (** A number that is the same for equal keys. *)
  val hash : t -> int
end

(** Tables over one type of key. *)
module type S = sig
  (** The keys. *)
  type key

  (** A table from keys to data. *)
  type !'a t

  (** An empty table, sized for about so many bindings. It grows as needed. *)
  val create : int -> 'a t

  (** Removes every binding, keeping the buckets. *)
  val clear : 'a t -> unit

  (** Removes every binding and returns to the initial size. *)
  val reset : 'a t -> unit

  (** A copy that shares the keys and data. *)
  val copy : 'a t -> 'a t

  (** Binds a key, hiding any earlier binding. *)
  val add : 'a t -> key -> 'a -> unit

  (** Removes the key's newest binding, if it has one. *)
  val remove : 'a t -> key -> unit

  (** The key's newest data. Raises [Not_found] if it is unbound. *)
  val find : 'a t -> key -> 'a

  (** As [find], with an option. *)
  val find_opt : 'a t -> key -> 'a option

  (** All the key's data, newest first. *)
  val find_all : 'a t -> key -> 'a list

  (** Overwrites the key's newest binding, or adds one. *)
  val replace : 'a t -> key -> 'a -> unit

  (** Whether the key is bound. *)
  val mem : 'a t -> key -> bool

  (** Calls the function on each binding, hidden ones included. A key's newest comes first. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit

  (** Replaces each binding's data, removing those that give [None]. *)
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit

  (** Threads an accumulator through the bindings, in the order of [iter]. *)
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

  (** How many bindings there are, hidden ones included. *)
  val length : 'a t -> int

  (** How this table's bindings are spread. *)
  val stats : 'a t -> statistics

  (** The bindings as a sequence, in the order of [iter]. *)
  val to_seq : 'a t -> (key * 'a) Seq.t

  (** The keys of [to_seq]. *)
  val to_seq_keys : 'a t -> key Seq.t

  (** The data of [to_seq]. *)
  val to_seq_values : 'a t -> 'a Seq.t

  (** Calls [add] on each binding. *)
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit

  (** Calls [replace] on each binding. *)
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit

  (** A new table, filled by [replace_seq]. *)
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** Tables over the given equality and hash. *)
module Make (H : HashedType) : S with type key = H.t

(** Keys with their own equality and a family of hash functions. *)
module type SeededHashedType = sig
  (** The keys. *)
  type t

  (** Whether two keys are the same. *)
  val equal : t -> t -> bool

  (** For each seed, a number that is the same for equal keys. *)
  val seeded_hash : int -> t -> int
end

(** As [S], with tables that may have a random seed. *)
module type SeededS = sig
  (** The keys. *)
  type key

  (** A table from keys to data. *)
  type !'a t

  (** An empty table, sized for about so many bindings. It grows as needed. *)
  val create : ?random:bool -> int -> 'a t

  (** Removes every binding, keeping the buckets. *)
  val clear : 'a t -> unit

  (** Removes every binding and returns to the initial size. *)
  val reset : 'a t -> unit

  (** A copy that shares the keys and data. *)
  val copy : 'a t -> 'a t

  (** Binds a key, hiding any earlier binding. *)
  val add : 'a t -> key -> 'a -> unit

  (** Removes the key's newest binding, if it has one. *)
  val remove : 'a t -> key -> unit

  (** The key's newest data. Raises [Not_found] if it is unbound. *)
  val find : 'a t -> key -> 'a

  (** As [find], with an option. *)
  val find_opt : 'a t -> key -> 'a option

  (** All the key's data, newest first. *)
  val find_all : 'a t -> key -> 'a list

  (** Overwrites the key's newest binding, or adds one. *)
  val replace : 'a t -> key -> 'a -> unit

  (** Whether the key is bound. *)
  val mem : 'a t -> key -> bool

  (** Calls the function on each binding, hidden ones included. A key's newest comes first. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit

  (** Replaces each binding's data, removing those that give [None]. *)
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit

  (** Threads an accumulator through the bindings, in the order of [iter]. *)
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

  (** How many bindings there are, hidden ones included. *)
  val length : 'a t -> int

  (** How this table's bindings are spread. *)
  val stats : 'a t -> statistics

  (** The bindings as a sequence, in the order of [iter]. *)
  val to_seq : 'a t -> (key * 'a) Seq.t

  (** The keys of [to_seq]. *)
  val to_seq_keys : 'a t -> key Seq.t

  (** The data of [to_seq]. *)
  val to_seq_values : 'a t -> 'a Seq.t

  (** Calls [add] on each binding. *)
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit

  (** Calls [replace] on each binding. *)
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit

  (** A new table, filled by [replace_seq]. *)
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** Tables over the given equality and seeded hash. *)
module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t

(** A non-negative number that is the same for structurally equal values. *)
val hash : 'a -> int

(** As [hash], varied by a seed. *)
val seeded_hash : int -> 'a -> int

(** As [hash], reading at most so many meaningful values, among at most so many in all. *)
val hash_param : int -> int -> 'a -> int

(** As [hash_param], with a seed after the two limits. *)
val seeded_hash_param : int -> int -> int -> 'a -> int
