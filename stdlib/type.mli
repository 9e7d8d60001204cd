(** Evidence about types. *)

(** A proof that two types are equal: matching on [Equal] makes them so. *)
type (_, _) eq = Equal : ('a, 'a) eq

(** Run-time names for types. *)
module Id : sig
  (** A name for the type ['a]. *)
  type !'a t

  (** An identifier that differs from every other. *)
  val make : unit -> 'a t

  (** A number that no other identifier has. *)
  val uid : 'a t -> int

  (** A proof that the types are equal, if the two identifiers are the same one. *)
  val provably_equal : 'a t -> 'b t -> ('a, 'b) eq option
end
