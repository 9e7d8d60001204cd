(** Condition variables, on which a thread waits for data under a mutex to change. *)

(** A condition variable. *)
type t

(** A new condition variable. *)
val create : unit -> t

(** Unlocks the mutex, waits for a signal, and locks the mutex again. The data may have changed again by then, so call
    this in a loop that tests it. Raises [Sys_error] unless this thread holds the mutex. *)
val wait : t -> Mutex.t -> unit

(** Wakes the thread that has waited longest, if any waits. *)
val signal : t -> unit

(** Wakes every thread that waits. *)
val broadcast : t -> unit
