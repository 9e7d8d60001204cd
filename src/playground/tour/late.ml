(* A type that arrives too late cannot change a literal.
   The error shows which literal, and offers to mend it.
   Take the quick fix below, or press Ctrl-. on the error. *)

let weights = [| 0.5; 0.25; 0.25 |]

let total = Float.Array.fold_left ( +. ) 0. weights
