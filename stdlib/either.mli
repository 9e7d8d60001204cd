(** Values of one of two types. *)

(** One case or the other, with no meaning given to either. *)
type ('a, 'b) t = Left of 'a | Right of 'b

(** [Left], as a function. *)
val left : 'a -> ('a, 'b) t

(** [Right], as a function. *)
val right : 'b -> ('a, 'b) t

(** Whether it is a [Left]. *)
val is_left : ('a, 'b) t -> bool

(** Whether it is a [Right]. *)
val is_right : ('a, 'b) t -> bool

(** The content of a [Left]. Raises [Invalid_argument] on a [Right]. *)
val get_left : ('a, 'b) t -> 'a

(** The content of a [Right]. Raises [Invalid_argument] on a [Left]. *)
val get_right : ('a, 'b) t -> 'b

(** The content, if it is a [Left]. *)
val find_left : ('a, 'b) t -> 'a option

(** The content, if it is a [Right]. *)
val find_right : ('a, 'b) t -> 'b option

(** Transforms the content of a [Left]. *)
val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t

(** Transforms the content of a [Right]. *)
val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t

(** Transforms the content, keeping the case. *)
val map : left:('a1 -> 'a2) -> right:('b1 -> 'b2) -> ('a1, 'b1) t -> ('a2, 'b2) t

(** Applies the function for whichever case it is. *)
val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c

(** The content of either case. *)
val retract : ('a, 'a) t -> 'a

(** [fold], for its effect. *)
val iter : left:('a -> unit) -> right:('b -> unit) -> ('a, 'b) t -> unit

(** [fold], with tests. *)
val for_all : left:('a -> bool) -> right:('b -> bool) -> ('a, 'b) t -> bool

(** Whether they are the same case and its function accepts their contents. *)
val equal : left:('a -> 'a -> bool) -> right:('b -> 'b -> bool) -> ('a, 'b) t -> ('a, 'b) t -> bool

(** Orders by content, with [Left] before [Right]. *)
val compare : left:('a -> 'a -> int) -> right:('b -> 'b -> int) -> ('a, 'b) t -> ('a, 'b) t -> int
