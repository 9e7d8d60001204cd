(** Comparisons of values by their representation, under names that say so. *)

(** [( == )]. *)
external phys_equal : 'a -> 'a -> bool = "%eq"

(** [( = )]. *)
external equal : 'a -> 'a -> bool = "%equal"

(** [Stdlib.compare]. *)
external compare : 'a -> 'a -> int = "%compare"

(** [Stdlib.min]. *)
external min : 'a -> 'a -> 'a = "%min"

(** [Stdlib.max]. *)
external max : 'a -> 'a -> 'a = "%max"
