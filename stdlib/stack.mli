(** Mutable last-in, first-out stacks. *)

(** A stack. *)
type !'a t

(** Raised on reading from an empty stack. *)
exception Empty

(** A new, empty stack. *)
val create : unit -> 'a t

(** Puts an element on top. *)
val push : 'a -> 'a t -> unit

(** Removes and returns the top element. Raises [Empty]. *)
val pop : 'a t -> 'a

(** As [pop], with an option. *)
val pop_opt : 'a t -> 'a option

(** Removes the top element. Raises [Empty]. *)
val drop : 'a t -> unit

(** The top element, left in place. Raises [Empty]. *)
val top : 'a t -> 'a

(** As [top], with an option. *)
val top_opt : 'a t -> 'a option

(** Removes every element. *)
val clear : 'a t -> unit

(** A copy that shares the elements. *)
val copy : 'a t -> 'a t

(** Whether there are no elements. *)
val is_empty : 'a t -> bool

(** How many elements there are. *)
val length : 'a t -> int

(** Calls the function on each element, from the top down. *)
val iter : ('a -> unit) -> 'a t -> unit

(** Threads an accumulator through the elements, from the top down. *)
val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** The present elements, from the top down. *)
val to_seq : 'a t -> 'a Seq.t

(** Pushes each element of a sequence. *)
val add_seq : 'a t -> 'a Seq.t -> unit

(** A stack with the sequence's last element on top. *)
val of_seq : 'a Seq.t -> 'a t
