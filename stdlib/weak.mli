(** Arrays and sets whose contents a collector would be free to drop. camlet never drops them. *)

(** {1 Arrays}

    An index or a range outside the array raises [Invalid_argument]. *)

(** An array whose cells are each full or empty. *)
type !'a t

(** An array of so many empty cells. *)
val create : int -> 'a t

(** The number of cells. *)
val length : 'a t -> int

(** Fills or empties a cell. *)
val set : 'a t -> int -> 'a option -> unit

(** What a cell holds. *)
val get : 'a t -> int -> 'a option

(** A shallow copy of what a cell holds. *)
val get_copy : 'a t -> int -> 'a option

(** Whether a cell is full. *)
val check : 'a t -> int -> bool

(** [fill array start count value] sets a range of cells. *)
val fill : 'a t -> int -> int -> 'a option -> unit

(** [blit source start target offset count] copies cells. The ranges may overlap. *)
val blit : 'a t -> int -> 'a t -> int -> int -> unit

(** {1 Sets} *)

(** A hash set, which may hold several equal members. *)
module type S = sig
  (** The members. *)
  type data

  (** The sets. *)
  type t

  (** An empty set, with room for about so many members. *)
  val create : int -> t

  (** Removes every member. *)
  val clear : t -> unit

  (** The member equal to this value. If there is none, the value is added and is the result. *)
  val merge : t -> data -> data

  (** Adds a member, even if an equal one is there. *)
  val add : t -> data -> unit

  (** Removes one equal member, if there is any. *)
  val remove : t -> data -> unit

  (** An equal member. Raises [Not_found]. *)
  val find : t -> data -> data

  (** An equal member, if there is any. *)
  val find_opt : t -> data -> data option

  (** All the equal members. *)
  val find_all : t -> data -> data list

  (** Whether there is an equal member. *)
  val mem : t -> data -> bool

  (** Visits the members, in no promised order. *)
  val iter : (data -> unit) -> t -> unit

  (** Combines the members, in no promised order. *)
  val fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc

  (** The number of members. *)
  val count : t -> int

  (** The number of buckets and of members; then the total, least, median and greatest size of the buckets. *)
  val stats : t -> int * int * int * int * int * int
end

(** Sets of a type with this equality and hash. *)
module Make (H : Hashtbl.HashedType) : S with type data = H.t
