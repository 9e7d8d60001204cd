(** Data that a collector would be free to drop along with its keys. camlet never drops it. *)

(** A hash table that cannot be traversed. *)
module type S = sig
  (** The keys. *)
  type key

  (** The tables. *)
  type !'a t

  (** An empty table, with room for about so many bindings. *)
  val create : int -> 'a t

  (** Removes every binding. *)
  val clear : 'a t -> unit

  (** As [clear], and goes back to the first size. *)
  val reset : 'a t -> unit

  (** A table with the same bindings. *)
  val copy : 'a t -> 'a t

  (** Binds a key, hiding its earlier bindings. *)
  val add : 'a t -> key -> 'a -> unit

  (** Removes a key's latest binding. *)
  val remove : 'a t -> key -> unit

  (** A key's latest binding. Raises [Not_found]. *)
  val find : 'a t -> key -> 'a

  (** A key's latest binding, if it has any. *)
  val find_opt : 'a t -> key -> 'a option

  (** A key's bindings, latest first. *)
  val find_all : 'a t -> key -> 'a list

  (** Binds a key, in place of its latest binding. *)
  val replace : 'a t -> key -> 'a -> unit

  (** Whether a key is bound. *)
  val mem : 'a t -> key -> bool

  (** The number of bindings. *)
  val length : 'a t -> int

  (** How the bindings are spread. *)
  val stats : 'a t -> Hashtbl.statistics

  (** Applies [add] to each pair. *)
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit

  (** Applies [replace] to each pair. *)
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit

  (** A new table, filled by [replace_seq]. *)
  val of_seq : (key * 'a) Seq.t -> 'a t

  (** Removes the bindings whose keys were dropped: there are none. *)
  val clean : 'a t -> unit

  (** The same as [stats]. *)
  val stats_alive : 'a t -> Hashtbl.statistics
end

(** The same, with a seeded hash. *)
module type SeededS = sig
  include S

  (** An empty table. With [~random:true] its seed is unpredictable. *)
  val create : ?random:bool -> int -> 'a t
end

(** One key. *)
module K1 : sig
  (** Data, and the keys that open it. *)
  type ('k, 'd) t

  (** Puts data under keys. *)
  val make : 'k -> 'd -> ('k, 'd) t

  (** The data, if the keys are physically its own. *)
  val query : ('k, 'd) t -> 'k -> 'd option

  (** Tables, with this equality and hash for the keys. *)
  module Make (H : Hashtbl.HashedType) : S with type key = H.t

  (** As [Make], with a seeded hash. *)
  module MakeSeeded (H : Hashtbl.SeededHashedType) :
    SeededS with type key = H.t

  (** A list of bindings, whose keys are compared physically. *)
  module Bucket : sig
    (** The lists. *)
    type ('k, 'd) t

    (** An empty list. *)
    val make : unit -> ('k, 'd) t

    (** Adds a binding. *)
    val add : ('k, 'd) t -> 'k -> 'd -> unit

    (** Removes the latest binding of the keys, if there is any. *)
    val remove : ('k, 'd) t -> 'k -> unit

    (** The latest binding of the keys. *)
    val find : ('k, 'd) t -> 'k -> 'd option

    (** The number of bindings. *)
    val length : ('k, 'd) t -> int

    (** Removes every binding. *)
    val clear : ('k, 'd) t -> unit
  end
end

(** Two keys. *)
module K2 : sig
  (** Data, and the keys that open it. *)
  type ('k1, 'k2, 'd) t

  (** Puts data under keys. *)
  val make : 'k1 -> 'k2 -> 'd -> ('k1, 'k2, 'd) t

  (** The data, if the keys are physically its own. *)
  val query : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option

  (** Tables, with this equality and hash for the keys. *)
  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) : S with type key = H1.t * H2.t

  (** As [Make], with a seeded hash. *)
  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) :
    SeededS with type key = H1.t * H2.t

  (** A list of bindings, whose keys are compared physically. *)
  module Bucket : sig
    (** The lists. *)
    type ('k1, 'k2, 'd) t

    (** An empty list. *)
    val make : unit -> ('k1, 'k2, 'd) t

    (** Adds a binding. *)
    val add : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd -> unit

    (** Removes the latest binding of the keys, if there is any. *)
    val remove : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> unit

    (** The latest binding of the keys. *)
    val find : ('k1, 'k2, 'd) t -> 'k1 -> 'k2 -> 'd option

    (** The number of bindings. *)
    val length : ('k1, 'k2, 'd) t -> int

    (** Removes every binding. *)
    val clear : ('k1, 'k2, 'd) t -> unit
  end
end

(** Any number of keys of one type. *)
module Kn : sig
  (** Data, and the keys that open it. *)
  type ('k, 'd) t

  (** Puts data under keys. *)
  val make : 'k array -> 'd -> ('k, 'd) t

  (** The data, if the keys are physically its own. *)
  val query : ('k, 'd) t -> 'k array -> 'd option

  (** Tables, with this equality and hash for the keys. *)
  module Make (H : Hashtbl.HashedType) : S with type key = H.t array

  (** As [Make], with a seeded hash. *)
  module MakeSeeded (H : Hashtbl.SeededHashedType) :
    SeededS with type key = H.t array

  (** A list of bindings, whose keys are compared physically. *)
  module Bucket : sig
    (** The lists. *)
    type ('k, 'd) t

    (** An empty list. *)
    val make : unit -> ('k, 'd) t

    (** Adds a binding. *)
    val add : ('k, 'd) t -> 'k array -> 'd -> unit

    (** Removes the latest binding of the keys, if there is any. *)
    val remove : ('k, 'd) t -> 'k array -> unit

    (** The latest binding of the keys. *)
    val find : ('k, 'd) t -> 'k array -> 'd option

    (** The number of bindings. *)
    val length : ('k, 'd) t -> int

    (** Removes every binding. *)
    val clear : ('k, 'd) t -> unit
  end
end
