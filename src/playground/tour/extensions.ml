(* With extensions, list syntax follows the expected type too,
   and comprehensions build any kind. See Switches. *)

module Names = Set.Make (String)

let count = Names.cardinal [ "b"; "a"; "b" ]

let unit_x : ifloatarray = [ 1.; 0.; 0. ]

let roots : floatarray = [| sqrt (float n) for n in [ 1; 4; 9 ] |]

let pairs : _ iarray =
  [| (i, j) for i = 1 to 3 for j = i to 3 when i <> j |]
