(** Threads, which take turns on one core. The program ends when its main thread does. *)

(** A thread. *)
type t

(** Starts a thread that applies the function to the argument, and drops the result. The caller goes on first. *)
val create : ('a -> 'b) -> 'a -> t

(** The thread that is running. *)
val self : unit -> t

(** A thread's number, which no other has. The main thread's is 0. *)
val id : t -> int

(** Names this thread, for the report of a deadlock. *)
val set_current_thread_name : string -> unit

(** Ends the thread that raises it, with no message. *)
exception Exit

(** Raises [Exit]. *)
val exit : unit -> unit

(** Waits so many seconds, while other threads run. *)
val delay : float -> unit

(** Waits for a thread to end. *)
val join : t -> unit

(** Lets the other threads run. *)
val yield : unit -> unit

(** Waits at most so many seconds for input, and tells whether it came. *)
val wait_timed_read : Unix.file_descr -> float -> bool

(** Waits at most so many seconds to be able to write, and tells whether it can. *)
val wait_timed_write : Unix.file_descr -> float -> bool

(** The same as [Unix.select]. *)
val select :
  Unix.file_descr list ->
  Unix.file_descr list ->
  Unix.file_descr list ->
  float ->
  Unix.file_descr list * Unix.file_descr list * Unix.file_descr list

(** The same as [Unix.waitpid []]. *)
val wait_pid : int -> int * Unix.process_status

(** Changes which signals this thread blocks, and gives those that it blocked before. A signal that every thread blocks
    is kept until one unblocks it or waits for it. Only signals that the program sends itself are affected. *)
val sigmask : Unix.sigprocmask_command -> int list -> int list

(** Waits until the program sends itself one of the signals, and gives that one. Its handler does not run. *)
val wait_signal : int list -> int

(** Prints the thread's number and the exception on standard error. *)
val default_uncaught_exception_handler : exn -> unit

(** Sets what is called, in a thread, with an exception that ends it. *)
val set_uncaught_exception_handler : (exn -> unit) -> unit
