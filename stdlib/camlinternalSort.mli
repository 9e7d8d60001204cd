(** The merge sort that lists and arrays share. *)

(** Sorts in place, keeping equal items in their order. The items are boxed, so a comparison allocates nothing. *)
val stable_sort : ('a -> 'a -> int) -> 'a uniform_array -> unit


(** The same result, by the comparisons that OCaml makes to sort an array. *)
val stable_sort_array : ('a -> 'a -> int) -> 'a uniform_array -> unit
