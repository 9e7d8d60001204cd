(** Semaphores. Unlike a mutex, one may be released by any thread. *)

(** Semaphores that count available units. *)
module Counting : sig
  (** A counting semaphore. *)
  type t

  (** A semaphore with so many units. Raises [Invalid_argument] if that is negative. *)
  val make : int -> t

  (** Adds a unit, which goes to the thread that has waited longest, if any. Raises [Sys_error] past [max_int]. *)
  val release : t -> unit

  (** Waits for a unit, and takes it. *)
  val acquire : t -> unit

  (** Takes a unit if there is one, and tells whether there was. *)
  val try_acquire : t -> bool

  (** How many units are available now. *)
  val get_value : t -> int
end

(** Semaphores with at most one unit. *)
module Binary : sig
  (** A binary semaphore. *)
  type t

  (** A semaphore that is available if the argument is true. *)
  val make : bool -> t

  (** Makes it available, or passes it to the thread that has waited longest. *)
  val release : t -> unit

  (** Waits until it is available, and takes it. *)
  val acquire : t -> unit

  (** Takes it if it is available, and tells whether it was. *)
  val try_acquire : t -> bool
end
