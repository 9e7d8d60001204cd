(** Combinators on functions. *)

(** Returns its argument. *)
external id : 'a -> 'a = "%identity"

(** Returns its first argument. *)
val const : 'a -> 'b -> 'a

(** Applies the second function, then the first. *)
val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c

(** Swaps a function's first two arguments. *)
val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c

(** The opposite test. *)
val negate : ('a -> bool) -> 'a -> bool

(** Runs the work, then [finally], whether or not the work raised. *)
val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a

(** Carries an exception that [protect]'s [finally] raised, in place of any from the work. *)
exception Finally_raised of exn
