(* Symbolic derivatives. A term's arguments are an iarray: compact like an array, safe to share like a list, and taken
   apart by the same patterns that build it. *)

type term =
  | X
  | Number of int
  | Apply of string * term iarray

let ( +: ) a b =
  match (a, b) with
  | Number 0, term | term, Number 0 -> term
  | Number a, Number b -> Number (a + b)
  | _ -> Apply ("+", [| a; b |])

let ( *: ) a b =
  match (a, b) with
  | Number 0, _ | _, Number 0 -> Number 0
  | Number 1, term | term, Number 1 -> term
  | _ -> Apply ("*", [| a; b |])

let rec derive = function
  | X -> Number 1
  | Number _ -> Number 0
  | Apply ("+", [| a; b |]) -> derive a +: derive b
  | Apply ("*", [| a; b |]) -> (derive a *: b) +: (a *: derive b)
  | Apply ("exp", [| a |]) as term -> derive a *: term
  | Apply ("sin", ([| a |] as arguments)) -> derive a *: Apply ("cos", arguments)
  | Apply (name, [| a |]) -> derive a *: Apply (name ^ "'", [| a |])
  | Apply (name, _) -> invalid_arg ("no rule for " ^ name)

let rec text = function
  | X -> "x"
  | Number n -> string_of_int n
  | Apply ("+", [| a; b |]) -> Printf.sprintf "(%s + %s)" (text a) (text b)
  | Apply ("*", [| a; b |]) -> Printf.sprintf "%s * %s" (text a) (text b)
  | Apply (name, arguments) ->
    Printf.sprintf "%s(%s)" name (Iarray.map text arguments |> Iarray.to_list |> String.concat ", ")

let () =
  let show term = Printf.printf "d/dx %s = %s\n" (text term) (text (derive term)) in
  show ((Number 3 *: X) +: Number 1);
  show (X *: Apply ("sin", [| X |]));
  show (Apply ("exp", [| X *: X |]));
  show (Apply ("f", [| Number 2 *: X |]))
