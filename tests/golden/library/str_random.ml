(* Applies all of Str to random patterns and texts, and prints a line for each pair: the same under camlet and OCaml.
   Usage: str_random.ml [SEED COUNT] *)

let argument index ~default = if index < Array.length Sys.argv then int_of_string Sys.argv.(index) else default

let random = Random.State.make [| argument 1 ~default:1 |]

let below limit = Random.State.int random limit

let pick choices = choices.(below (Array.length choices))

let several most make = String.concat "" (List.init (below (most + 1)) (fun _ -> make ()))

let letter () = pick [| "a"; "a"; "a"; "b"; "b"; "c"; "A"; "B"; " "; "\n"; "-"; "_"; "1"; "\233"; "\201"; "]" |]

let set () =
  let member () = pick [| "a"; "b"; "a-c"; "A-Z"; " "; "\n"; "-"; "\\"; "^"; "0-9"; "c-a"; "\224-\255" |] in
  "[" ^ pick [| ""; ""; "^"; "]" |] ^ member () ^ several 2 member ^ "]"

let pattern () =
  let groups = ref 0 in
  let rec alternatives depth =
    let first = several 3 (fun () -> repeated depth) in
    if below 4 = 0 then first ^ "\\|" ^ alternatives depth else first
  and repeated depth =
    let atom = atom depth in
    (* Loops that are nested more deeply can take minutes to fail. *)
    let doubled = if depth = 2 && String.length atom < 10 then pick [| "+*"; "?+"; "**" |] else "*?" in
    atom ^ pick [| ""; ""; ""; ""; ""; ""; "*"; "*"; "+"; "+"; "?"; "?"; doubled |]
  and atom depth =
    match below 14 with
    | 0 -> "."
    | 1 | 2 -> set ()
    | 3 -> pick [| "^"; "$"; "\\b" |]
    | (4 | 5 | 6) when depth > 0 ->
      incr groups;
      "\\(" ^ alternatives (depth - 1) ^ "\\)"
    | 7 when !groups > 0 -> "\\" ^ string_of_int (1 + below (min 9 (!groups + 1)))
    | _ -> letter ()
  in
  let first = repeated 2 in
  first ^ alternatives 2

let noise () = several 7 (fun () -> pick [| "a"; "\\"; "("; ")"; "\\("; "\\)"; "|"; "["; "]"; "^"; "-"; "*"; "+"; "?"; "$" |])

let outcome show compute =
  match compute () with
  | result -> show result
  | exception error -> Printexc.to_string error

let quoted = Printf.sprintf "%S"

let listed show items = "[" ^ String.concat ";" (List.map show items) ^ "]"

let last_match () =
  let bounds group = Printf.sprintf "%d-%d" (Str.group_beginning group) (Str.group_end group) in
  let describe group = try bounds group with Not_found -> "unset" | Invalid_argument _ -> "" in
  listed describe [ 0; 1; 2; 3; 4 ]

let piece = function
  | Str.Text text -> "T" ^ quoted text
  | Str.Delim text -> "D" ^ quoted text

(* In OCaml, how a pattern was optimised decides which groups a partial match sets, and whether it tests a [^] or [\b]
   that it meets at the end of the text. *)
let has_settled_partial_match source =
  match Str.search_forward (Str.regexp {|[^[]\^\|\\b|}) source 0 with
  | _ -> false
  | exception Not_found -> true

let try_on ~compares_partial regexp text =
  let position = below (String.length text + 1) in
  let limit = below 4 in
  let template = several 3 (fun () -> pick [| "<"; "x"; "\\0"; "\\0"; "\\1"; "\\\\"; "\\n" |]) in
  let report name show compute =
    let answer = outcome show compute in
    Printf.printf " %s=%s%s" name answer (last_match ())
  in
  Printf.printf " on %S at %d, limit %d, template %S:" text position limit template;
  report "match" string_of_bool (fun () -> Str.string_match regexp text position);
  if compares_partial then
    Printf.printf " partial=%d" (if Str.string_partial_match regexp text position then Str.match_end () else -1);
  report "forward" string_of_int (fun () -> Str.search_forward regexp text position);
  report "backward" string_of_int (fun () -> Str.search_backward regexp text position);
  report "replace" quoted (fun () -> Str.global_replace regexp template text);
  report "first" quoted (fun () -> Str.replace_first regexp template text);
  report "split" (listed quoted) (fun () -> Str.bounded_split regexp text limit);
  report "delim" (listed quoted) (fun () -> Str.bounded_split_delim regexp text limit);
  report "full" (listed piece) (fun () -> Str.bounded_full_split regexp text limit)

let try_pattern () =
  let source = if below 8 = 0 then noise () else pattern () in
  let name, compile =
    match below 20 with
    | 0 -> ("regexp_string", Str.regexp_string)
    | 1 -> ("regexp_string_case_fold", Str.regexp_string_case_fold)
    | 2 | 3 | 4 -> ("regexp_case_fold", Str.regexp_case_fold)
    | _ -> ("regexp", Str.regexp)
  in
  Printf.printf "%s %S quoted %S" name source (Str.quote source);
  (match compile source with
  | regexp ->
    let text = if below 10 = 0 && String.length source < 9 then source else several 7 letter in
    try_on ~compares_partial:(has_settled_partial_match source) regexp text
  | exception Failure reason -> print_string (" " ^ reason));
  print_char '\n'

let () =
  for _ = 1 to argument 2 ~default:200 do
    try_pattern ()
  done
