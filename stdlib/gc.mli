(** Requests to collect memory. The JavaScript engine decides that by itself, so they do nothing. *)

(** Asks for a minor collection. *)
val minor : unit -> unit

(** Asks for a major collection. *)
val major : unit -> unit

(** Asks for everything unreachable to be collected. *)
val full_major : unit -> unit

(** Asks for the heap to be compacted. *)
val compact : unit -> unit
