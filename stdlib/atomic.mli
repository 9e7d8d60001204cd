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
