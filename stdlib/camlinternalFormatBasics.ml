(** The type of format strings. At run time a format is its source text. *)
type ('a, 'b, 'c, 'd, 'e, 'f) format6
