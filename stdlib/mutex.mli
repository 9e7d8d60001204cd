(** Locks, which one thread or domain holds at a time. *)

(** A mutex. *)
type t

(** A new mutex, which nobody holds. *)
val create : unit -> t

(** Waits until the mutex is free, and takes it. Raises [Sys_error] if this thread holds it already. *)
val lock : t -> unit

(** Takes the mutex if it is free, and tells whether it was. *)
val try_lock : t -> bool

(** Frees the mutex. Raises [Sys_error] unless this thread holds it. *)
val unlock : t -> unit

(** Calls the function with the mutex locked, and unlocks it whether the function returns or raises. *)
val protect : t -> (unit -> 'a) -> 'a
