(** Synchronous communication between threads. An event describes a communication, and [sync] performs it. *)

(** Where a sender and a receiver meet. It holds no values: each waits for the other. *)
type 'a channel

(** A new channel. *)
val new_channel : unit -> 'a channel

(** A communication whose result is an ['a]. It may be performed many times. *)
type +'a event

(** The sending of a value. *)
val send : 'a channel -> 'a -> unit event

(** The receiving of a value. *)
val receive : 'a channel -> 'a event

(** An event that needs no partner, and gives this value. *)
val always : 'a -> 'a event

(** Whichever one of the events can happen first. *)
val choose : 'a event list -> 'a event

(** The same event, with the function applied to its result. *)
val wrap : 'a event -> ('a -> 'b) -> 'b event

(** The same event, but the function is called whenever it is offered and not chosen. *)
val wrap_abort : 'a event -> (unit -> unit) -> 'a event

(** The event that the function gives, afresh at each synchronisation. *)
val guard : (unit -> 'a event) -> 'a event

(** Waits until the event happens, and gives its result. *)
val sync : 'a event -> 'a

(** [sync] on the [choose] of the events. *)
val select : 'a event list -> 'a

(** Performs the event if that needs no waiting. *)
val poll : 'a event -> 'a option
