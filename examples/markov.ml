(* Where a Markov chain settles.

   The model never changes, so it is an iarray. Its rows are for arithmetic, so they are floatarrays. The one type
   declaration says so, and no literal below needs an annotation or a conversion. *)

type state = { name : string; leads_to : floatarray }

type chain = state iarray

let weather : chain =
  [|
    { name = "sun"; leads_to = [| 0.7; 0.2; 0.1 |] };
    { name = "cloud"; leads_to = [| 0.3; 0.4; 0.3 |] };
    { name = "rain"; leads_to = [| 0.2; 0.4; 0.4 |] };
  |]

(* With this in scope, [v.(i)] reads a floatarray. *)
module Array = Float.Array

let step (chain : chain) today =
  let tomorrow = Array.make (Iarray.length chain) 0. in
  let spread source { leads_to; _ } =
    Array.mapi_inplace (fun target chance -> chance +. (today.(source) *. leads_to.(target))) tomorrow
  in
  Iarray.iteri spread chain;
  tomorrow

let print chain day chances =
  Printf.printf "day %d" day;
  Iarray.iteri (fun index { name; _ } -> Printf.printf "   %s %5.1f%%" name (100. *. chances.(index))) chain;
  print_newline ()

let rec forecast chain day today =
  print chain day today;
  let tomorrow = step chain today in
  let is_close a b = Float.abs (a -. b) < 1e-3 in
  if not (Array.equal is_close today tomorrow) then forecast chain (day + 1) tomorrow

let () = forecast weather 0 [| 0.; 0.; 1. |]
