(* Parses random statements, some of them damaged. grammar.ml and scanner.ml are the output of ocamlyacc and ocamllex.
   Usage: main.ml [COUNT [trace]] *)

let random = Random.State.make [| 1 |]

let below limit = Random.State.int random limit

let pick choices = choices.(below (Array.length choices))

let rec expression depth =
  if below 12 = 0 then pick [| ""; "+"; "("; ")"; "!"; ";"; "0"; "stop"; "1 2" |]
  else if depth = 0 || below 3 = 0 then pick [| "1"; "7"; "42"; "2.5"; "x" |]
  else
    let left = expression (depth - 1) in
    if below 4 = 0 then "(" ^ left ^ ")"
    else
      let operator = pick [| " + "; "+"; "*"; " * "; "<" |] in
      left ^ operator ^ expression (depth - 1)

let statement _ =
  let start = pick [| ""; " "; "!"; " ! !" |] in
  start ^ expression 2 ^ ";"

let show parse text =
  Printf.printf "%S: " text;
  match parse Scanner.token (Lexing.from_string text) with
  | result -> print_endline result
  | exception Parsing.Parse_error -> Printf.printf "refused, at the end: %b\n" (Parsing.is_current_lookahead Grammar.EOF)
  | exception Failure reason -> print_endline reason

let () =
  ignore (Parsing.set_trace (Array.length Sys.argv > 2));
  for _ = 1 to if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 60 do
    show (fun scan input -> String.concat " | " (Grammar.program scan input)) (String.concat "" (List.init (below 4) statement));
    show Grammar.single (expression 3)
  done;
  ignore (Parsing.set_trace false);
  let depth = 100_000 in
  print_endline (Grammar.single Scanner.token (Lexing.from_string (String.make depth '(' ^ "deep" ^ String.make depth ')')))
