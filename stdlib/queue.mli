(** Mutable first-in, first-out queues. *)

(** A queue. *)
type !'a t

(** Raised on reading from an empty queue. *)
exception Empty

(** A new, empty queue. *)
val create : unit -> 'a t

(** Puts an element at the back. *)
val add : 'a -> 'a t -> unit

(** The same as [add]. *)
val push : 'a -> 'a t -> unit

(** Removes and returns the front element. Raises [Empty]. *)
val take : 'a t -> 'a

(** As [take], with an option. *)
val take_opt : 'a t -> 'a option

(** The same as [take]. *)
val pop : 'a t -> 'a

(** The front element, left in place. Raises [Empty]. *)
val peek : 'a t -> 'a

(** As [peek], with an option. *)
val peek_opt : 'a t -> 'a option

(** The same as [peek]. *)
val top : 'a t -> 'a

(** Removes the front element. Raises [Empty]. *)
val drop : 'a t -> unit

(** Removes every element. *)
val clear : 'a t -> unit

(** A copy that shares the elements. *)
val copy : 'a t -> 'a t

(** Whether there are no elements. *)
val is_empty : 'a t -> bool

(** How many elements there are. *)
val length : 'a t -> int

(** Calls the function on each element, first to last. *)
val iter : ('a -> unit) -> 'a t -> unit

(** Threads an accumulator through the elements, front to back. *)
val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** Moves all of the first queue to the back of the second, in constant time. *)
val transfer : 'a t -> 'a t -> unit

(** The elements as a sequence, in order. *)
val to_seq : 'a t -> 'a Seq.t

(** Adds each element of a sequence. *)
val add_seq : 'a t -> 'a Seq.t -> unit

(** The elements of a finite sequence, in order. *)
val of_seq : 'a Seq.t -> 'a t
