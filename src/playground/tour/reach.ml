(* A literal needs no annotation of its own: a parameter,
   a field or a constructor can give it its type. *)

type body = { name : string; position : floatarray }

let moon = { name = "Moon"; position = [| 3.; 4. |] }

(* Patterns follow the same rule. *)
let norm : floatarray -> float = function
  | [| x; y |] -> Float.hypot x y
  | _ -> invalid_arg "norm"

let distance = norm moon.position

let diagonal = norm [| 1.; 1. |]
