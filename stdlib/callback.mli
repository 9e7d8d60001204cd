(** Names values for C code to find. camlet runs no C code, so nothing ever looks one up. *)

(** Accepts a value under a name. *)
val register : string -> 'a -> unit

(** Accepts an exception under a name. *)
val register_exception : string -> exn -> unit
