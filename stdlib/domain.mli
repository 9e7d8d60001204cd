(** Domains. Here they take turns on one core, as threads do: nothing runs in parallel. *)

(** A domain that computes an ['a]. *)
type !'a t

(** Starts a domain that calls the function. It has the first turn. *)
val spawn : (unit -> 'a) -> 'a t

(** Waits for the domain and its threads to end. Gives its result, or raises its exception. *)
val join : 'a t -> 'a

(** A domain's number, which no other ever has. *)
type id = private int

(** The number of a domain. *)
val get_id : 'a t -> id

(** The number of the domain that is running. *)
val self : unit -> id

(** Registers a function to call just before the first [spawn]. Raises [Invalid_argument] if that is past. *)
val before_first_spawn : (unit -> unit) -> unit

(** Registers a function to call when this domain ends. The latest runs first. [join] raises what one of them raises,
    unless the domain had failed already. *)
val at_exit : (unit -> unit) -> unit

(** Lets the others run. For a loop that waits for one of them. *)
val cpu_relax : unit -> unit

(** Whether this is the domain that the program began in. *)
val is_main_domain : unit -> bool

(** How many domains can run at once: 1. Any number may be spawned. *)
val recommended_domain_count : unit -> int

(** A small number that no other live domain has. It is used again after this domain ends. *)
val self_index : unit -> int

(** Variables that have a value of their own in each domain. *)
module DLS : sig
  (** A variable. *)
  type 'a key

  (** A new variable. The function makes a domain's value when that is first read. With [split_from_parent], [spawn]
      makes the new domain's value from its parent's instead. *)
  val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key

  (** This domain's value. *)
  val get : 'a key -> 'a

  (** Replaces this domain's value. *)
  val set : 'a key -> 'a -> unit
end
