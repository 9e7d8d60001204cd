(** The scheduler under [Domain], [Thread], [Mutex], [Condition], [Semaphore] and [Event]. One thread runs at a time.
    Each belongs to a domain, which gives it its local storage. *)

(** Raised in the main thread when no thread can go on. It has a line for each one that waits. *)
exception Deadlock of string list

(** {1 Handles} *)

(** A value that is compared and hashed by identity. *)
type !'a handle

external handle : 'a -> 'a handle = "camlet_make_handle"

external content : 'a handle -> 'a = "camlet_handle_content"

(** {1 Threads} *)

type thread

val self : unit -> thread

val id : thread -> int

(** Always the same handle for one thread. *)
val handle_of : thread -> thread handle

(** Such as ["thread 3"] or ["domain 1"]. *)
val describe : thread -> string

val set_name : string -> unit

val has_ended : thread -> bool

(** The threads that have not ended, oldest first. *)
val live : unit -> thread list

(** The signals that a thread blocks. A new thread starts with its parent's. *)
val signal_mask : thread -> int list ref

(** A new thread in this domain, which waits for its turn. The function must not raise. *)
val start_thread : (unit -> unit) -> thread

(** A new domain and its first thread, which runs at once. The function must not raise. *)
val start_domain : (unit -> unit) -> CamlinternalDomain.t * thread

val join : thread -> unit

(** Waits until the other threads of this domain have ended. *)
val outlive_siblings : unit -> unit

val yield : unit -> unit

val sleep : float -> unit

(** {1 Waiting}

    The turn must be held for all that follows [hold_turn]. *)

(** Lets other threads run, and the program be interrupted, again. *)
external release_turn : unit -> unit = "camlet_release_turn"

(** Until [release_turn], no other thread runs unless this one waits. It does not nest. *)
external hold_turn : unit -> unit = "camlet_hold_turn"

(** Threads that wait, each with a note for the one that wakes it. *)
type 'a waiters

val waiters : unit -> 'a waiters

(** Adds this thread, for its next [block]. It may be added to several: the first to wake it takes it out of all. *)
val enlist : 'a waiters -> 'a -> unit

(** Waits to be woken, and returns with the turn held. The function says what for, as in ["a mutex"]. Raises
    [Deadlock], with the turn released. *)
val block : (unit -> string) -> unit

(** [enlist], then [block]. *)
val wait : unit waiters -> (unit -> string) -> unit

(** Wakes the thread that has waited longest, and gives its note. *)
val wake_one : 'a waiters -> 'a option

val wake_all : 'a waiters -> unit
