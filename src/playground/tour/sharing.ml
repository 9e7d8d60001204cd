(* The type reaches nested literals too.
   Two cells can point to one array, or to one box. *)

let edge : floatarray = [| 0.; 0.; 0. |]

let grid : floatarray iarray =
  [| edge; [| 1.; 2.; 3. |]; edge |]

let halves = Uniform_array.make 4 0.5

let squares = Array.init 50 (fun i -> i * i)

(* Type this at the # prompt, and watch the picture:
   Float.Array.set edge 1 9. *)
