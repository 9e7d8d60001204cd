(** The type with one value. *)

(** The built-in unit type. *)
type t = unit = ()

(** Always true. *)
val equal : t -> t -> bool

(** Always 0. *)
val compare : t -> t -> int

(** Always ["()"]. *)
val to_string : t -> string
