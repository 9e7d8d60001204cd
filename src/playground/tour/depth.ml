(* camlet keeps a stack of its own, so recursion in a browser
   goes as deep as it does in OCaml. *)

let rec map f = function
  | [] -> []
  | x :: rest -> f x :: map f rest

let rec sum = function [] -> 0 | x :: rest -> x + sum rest

let total = sum (map succ (List.init 1_000_000 Fun.id))

(* An exception that is not caught marks its line. Try: *)
(* let mean = total / List.length [] *)
