(** What the evaluator needs to know of lazy values. *)

type 'a t = 'a lazy_t

(** Raised when a suspension forces itself. *)
exception Undefined
