(** Atomic references. A program has one thread, so they are plain cells. *)

(** A cell. *)
type !'a t

(** A cell with an initial value. *)
val make : 'a -> 'a t

(** The same as [make]. *)
val make_contended : 'a -> 'a t

(** The current value. *)
val get : 'a t -> 'a

(** Stores a value. *)
val set : 'a t -> 'a -> unit

(** Stores a value and returns the previous one. *)
val exchange : 'a t -> 'a -> 'a

(** Stores the second value if the cell physically holds the first, and says whether it did. *)
val compare_and_set : 'a t -> 'a -> 'a -> bool

(** Adds to the cell and returns its previous value. *)
val fetch_and_add : int t -> int -> int

(** Adds one. *)
val incr : int t -> unit

(** Subtracts one. *)
val decr : int t -> unit

(** The same operations on a record's field that is marked [[@atomic]]. *)
module Loc : sig
  (** One field of one record, written [[%atomic.loc record.field]]. *)
  type 'a t = 'a atomic_loc

  (** The field's value. *)
  external get : 'a t -> 'a = "%atomic_load_loc"

  (** Replaces the field's value. *)
  val set : 'a t -> 'a -> unit

  (** Replaces the field's value, and gives the previous one. *)
  external exchange : 'a t -> 'a -> 'a = "%atomic_exchange_loc"

  (** [compare_and_set location seen value] writes [value] if the field physically equals [seen], and tells whether it did. *)
  external compare_and_set : 'a t -> 'a -> 'a -> bool = "%atomic_cas_loc"

  (** Adds to the field, and gives its previous value. *)
  external fetch_and_add : int t -> int -> int = "%atomic_fetch_add_loc"

  (** Adds one to the field. *)
  val incr : int t -> unit

  (** Subtracts one from the field. *)
  val decr : int t -> unit
end
