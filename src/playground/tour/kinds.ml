(* One literal, four kinds of array.
   The expected type decides which. *)

let ordinary = [|1.; 2.; 3.|]

let flat : floatarray =
  [|1.; 2.; 3.|]

let frozen : _ iarray =
  [|1.; 2.; 3.|]

let boxed : _ uniform_array =
  [|1.; 2.; 3.|]

(* Change an annotation, and run again.
   Try ifloatarray, or _ uniform_iarray.
   Point at a literal to learn more. *)
