(* A printer for a small imperative language, at several widths, with tags for keywords. *)
open Format

type expr = Id of string | Lit of float | Str of string | Bin of expr * char * expr | Call of string * expr list

type stmt =
  | Assign of string * expr
  | If of expr * stmt list * stmt list
  | While of expr * stmt list
  | Return of expr option
  | Comment of string

type stag += Depth of int

let precedence = function '<' -> 1 | '+' | '-' -> 2 | _ -> 3
let comma ppf () = fprintf ppf ",@ "
let keyword = dprintf "@{<kw>%s@}"

let rec expr level ppf = function
  | Id x -> pp_print_string ppf x
  | Lit x -> fprintf ppf "%g" x
  | Str s -> fprintf ppf "%S" s
  | Call (f, args) -> fprintf ppf "@[<hv 2>%s(@,%a@;<0 -2>)@]" f (pp_print_list ~pp_sep:comma (expr 0)) args
  | Bin (a, op, b) ->
    let p = precedence op in
    let around : _ format = if p < level then "@[<hov 1>(%t)@]" else "@[<hov>%t@]" in
    fprintf ppf around (dprintf "%a@ %c %a" (expr p) a op (expr (p + 1)) b)

let rec stmt depth ppf = function
  | Assign (x, e) -> fprintf ppf "@[<2>%s =@ %a;@]" x (expr 0) e
  | Return e -> fprintf ppf "@[<2>%t%a;@]" (keyword "return") (pp_print_option (fun ppf -> fprintf ppf "@ %a" (expr 0))) e
  | Comment text -> fprintf ppf "/* @[%a@] */" pp_print_text text
  | While (c, body) -> fprintf ppf "@[<v>%t (%a) %a@]" (keyword "while") (expr 0) c (block depth) body
  | If (c, yes, no) ->
    fprintf ppf "@[<hv>%t (%a) %a" (keyword "if") (expr 0) c (block depth) yes;
    if no <> [] then fprintf ppf " %t %a" (keyword "else") (block depth) no;
    fprintf ppf "@]"

and block depth ppf body =
  pp_open_stag ppf (Depth depth);
  fprintf ppf "{@;<1 2>@[<v>%a@]@ }" (pp_print_list (stmt (depth + 1))) body;
  pp_close_stag ppf ()

let program =
  let mid = Id "middle" in
  While (Bin (Lit 1e-9, '<', Bin (Id "high", '-', Id "low")),
    [ Comment "Halve the interval that is known to hold the root, until it is narrow enough.";
      Assign ("middle", Bin (Bin (Id "low", '+', Id "high"), '/', Lit 2.));
      If (Bin (Bin (Call ("f", [ mid ]), '*', Call ("f", [ Id "low" ])), '<', Lit 0.), [ Assign ("high", mid) ], [ Assign ("low", mid) ]);
      If (Id "failed", [ Return (Some (Call ("error", [ Str "no \"root\""; Call ("interval", [ Id "low"; Id "high" ]); Lit 100000000. ]))) ], []);
      Return None ])

let () =
  List.iter
    (fun margin ->
      set_geometry ~margin ~max_indent:(margin - 4);
      printf "%s@\n%a@." (String.make margin '-') (stmt 0) program)
    [ 90; 44; 22 ];
  let mark closing = function
    | String_tag "kw" -> "*"
    | Depth n when closing -> sprintf "#%d" n
    | _ -> ""
  in
  set_formatter_stag_functions { (get_formatter_stag_functions ()) with mark_open_stag = mark false; mark_close_stag = mark true };
  set_mark_tags true;
  let usual = get_formatter_out_functions () in
  set_formatter_out_functions { usual with out_indent = (fun n -> usual.out_string (String.make n '.') 0 n) };
  set_margin 60;
  printf "%a@\n@[<v 3>left open@,at exit" (stmt 0) program
