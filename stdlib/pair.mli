(** Tuples of two. *)

(** A pair. *)
type ('a, 'b) t = 'a * 'b

(** The pair of two values. *)
val make : 'a -> 'b -> 'a * 'b

(** The first component. *)
val fst : 'a * 'b -> 'a

(** The second component. *)
val snd : 'a * 'b -> 'b

(** The components in the other order. *)
val swap : 'a * 'b -> 'b * 'a

(** Passes the components as two arguments. *)
val fold : ('a -> 'b -> 'c) -> 'a * 'b -> 'c

(** Transforms each component with its own function. *)
val map : ('a -> 'c) -> ('b -> 'd) -> 'a * 'b -> 'c * 'd

(** Calls each function on its component, the first one first. *)
val iter : ('a -> unit) -> ('b -> unit) -> 'a * 'b -> unit

(** Transforms the first component. *)
val map_fst : ('a -> 'c) -> 'a * 'b -> 'c * 'b

(** Transforms the second component. *)
val map_snd : ('b -> 'c) -> 'a * 'b -> 'a * 'c

(** Whether each function accepts its components. *)
val equal : ('a -> 'a -> bool) -> ('b -> 'b -> bool) -> 'a * 'b -> 'a * 'b -> bool

(** Orders by the first components, then by the second. *)
val compare : ('a -> 'a -> int) -> ('b -> 'b -> int) -> 'a * 'b -> 'a * 'b -> int
