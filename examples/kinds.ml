(* One literal, four kinds of array: the expected type chooses. *)

let ordinary = [| 1.; 2.; 3. |]
let flat : floatarray = [| 1.; 2.; 3. |]
let frozen : float iarray = [| 1.; 2.; 3. |]
let boxed : float uniform_array = [| 1.; 2.; 3. |]

(* A parameter's type reaches the literal as an annotation does, and patterns follow the same rule. *)
let norm : floatarray -> float = function
  | [| x; y |] -> Float.hypot x y
  | _ -> invalid_arg "norm"

let describe kind array =
  let is_flat = Obj.tag (Obj.repr array) = Obj.double_array_tag in
  Printf.printf "%-20s %s\n" kind (if is_flat then "flat floats" else "boxed floats")

let () =
  describe "float array" ordinary;
  describe "floatarray" flat;
  describe "float iarray" frozen;
  describe "float uniform_array" boxed;
  Printf.printf "norm [|3.; 4.|] = %g\n" (norm [| 3.; 4. |])
