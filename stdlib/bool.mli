(** Truth values. *)

(** The built-in boolean type. *)
type t = bool = false | true

(** The opposite value. *)
val not : bool -> bool

(** Conjunction. The right side runs only if the left is true. *)
external ( && ) : bool -> bool -> bool = "%sequand"

(** Disjunction. The right side runs only if the left is false. *)
external ( || ) : bool -> bool -> bool = "%sequor"

(** Conjunction that evaluates both sides. *)
val logand : bool -> bool -> bool

(** Disjunction that evaluates both sides. *)
val logor : bool -> bool -> bool

(** Whether exactly one is true. *)
val logxor : bool -> bool -> bool

(** Whether they are the same. *)
val equal : bool -> bool -> bool

(** Orders [false] before [true]. *)
val compare : bool -> bool -> int

(** 0 or 1. *)
val to_int : bool -> int

(** 0. or 1. *)
val to_float : bool -> float

(** ["false"] or ["true"]. *)
val to_string : bool -> string

(** [Hashtbl.seeded_hash] on booleans. *)
val seeded_hash : int -> bool -> int

(** [Hashtbl.hash] on booleans. *)
val hash : bool -> int
