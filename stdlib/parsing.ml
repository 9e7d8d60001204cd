(* The LALR automata that ocamlyacc writes. A table is a string of 16-bit numbers. Shifts, reductions and gotos share
   [table] by row displacement: a row owns the cell at its index plus a key when [check] holds that key there. *)

exception Parse_error

exception YYexit of Obj.t

(* The stack, from the top down. Each symbol is kept with the state that it led to. *)
type frame = { state : int; value : Obj.t; start : Lexing.position; stop : Lexing.position; below : frame }

(* What an action sees: the top [rule_length] symbols of [stack] are the right-hand side of its rule. *)
type parser_env = { mutable stack : frame; mutable rule_length : int }

type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}

let nothing = Obj.repr ()

let rec bottom = { state = 0; value = nothing; start = Lexing.dummy_pos; stop = Lexing.dummy_pos; below = bottom }

(* For actions *)

let current = ref { stack = bottom; rule_length = 0 }

let rec under frame depth = if depth <= 0 then frame else under frame.below (depth - 1)

let peek_val env depth = Obj.obj (under env.stack depth).value

let rhs_symbol number = under !current.stack (!current.rule_length - number)

let rhs_start_pos number = (rhs_symbol number).start

let rhs_end_pos number = (rhs_symbol number).stop

let symbol_end_pos () = !current.stack.stop

let symbol_start_pos () =
  let rec from number =
    if number > !current.rule_length then symbol_end_pos ()
    else
      let { start; stop; _ } = rhs_symbol number in
      if start <> stop then start else from (number + 1)
  in
  from 1

let symbol_start () = (symbol_start_pos ()).pos_cnum

let symbol_end () = (symbol_end_pos ()).pos_cnum

let rhs_start number = (rhs_start_pos number).pos_cnum

let rhs_end number = (rhs_end_pos number).pos_cnum

let clear_parser () = !current.stack <- bottom

let parse_error (_ : string) = ()

(* Tables *)

let cell table index =
  let unsigned = Char.code table.[2 * index] lor (Char.code table.[(2 * index) + 1] lsl 8) in
  if unsigned < 0x8000 then unsigned else unsigned - 0x10000

(* The entry of a row for a key, or -1. *)
let lookup tables ~rows row key =
  let base = cell rows row in
  let index = base + key in
  if base <> 0 && index >= 0 && index <= tables.tablesize && cell tables.check index = key then cell tables.table index
  else -1

let end_of_input = 0

let error_terminal = 256

let no_terminal = -1

let terminal_of tables token =
  if Obj.is_int token then tables.transl_const.(Obj.obj token) else tables.transl_block.(Obj.tag token)

let is_failed_lookahead = ref (fun (_ : Obj.t) -> false)

let is_current_lookahead token = !is_failed_lookahead (Obj.repr token)

(* Tracing *)

let is_tracing = ref false

let set_trace wanted =
  let previous = !is_tracing in
  is_tracing := wanted;
  previous

let trace_state state event = prerr_endline ("State " ^ string_of_int state ^ ": " ^ event)

external text_of_value : Obj.t -> string = "camlet_obj_text"

let describe_token tables token =
  let name names number =
    match List.nth_opt (String.split_on_char '\000' names) number with
    | None | Some "" -> "<unknown token>"
    | Some name -> name
  in
  let describe value =
    if Obj.is_int value then string_of_int (Obj.obj value)
    else if Obj.tag value = Obj.string_tag then text_of_value value
    else if Obj.tag value = Obj.double_tag then Printf.sprintf "%g" (Obj.obj value)
    else "_"
  in
  if Obj.is_int token then name tables.names_const (Obj.obj token)
  else name tables.names_block (Obj.tag token) ^ "(" ^ describe (Obj.field token 0) ^ ")"

(* The engine *)

(* After an error, so many tokens must be shifted before another is reported. *)
let quiet_shifts = 3

type lookahead = {
  mutable terminal : int;
  mutable payload : Obj.t;
  mutable token_start : Lexing.position;
  mutable token_stop : Lexing.position;
}

(* It ends only by an exception: the action of the start rule raises [YYexit]. *)
let run tables env ahead read_token =
  let push state stack =
    { state; value = ahead.payload; start = ahead.token_start; stop = ahead.token_stop; below = stack }
  in
  let rec step stack ~quiet =
    let default_rule = cell tables.defred stack.state in
    if default_rule <> 0 then reduce stack default_rule ~quiet
    else begin
      if ahead.terminal = no_terminal then read_token stack.state;
      let target = lookup tables ~rows:tables.sindex stack.state ahead.terminal in
      if target >= 0 then shift stack target ~quiet
      else
        let rule = lookup tables ~rows:tables.rindex stack.state ahead.terminal in
        if rule >= 0 then reduce stack rule ~quiet
        else begin
          if quiet = 0 then tables.error_function "syntax error";
          recover stack ~quiet
        end
    end
  and shift stack target ~quiet =
    if !is_tracing then trace_state stack.state ("shift to state " ^ string_of_int target);
    ahead.terminal <- no_terminal;
    step (push target stack) ~quiet:(if quiet > 0 then quiet - 1 else 0)
  and reduce stack rule ~quiet =
    if !is_tracing then trace_state stack.state ("reduce by rule " ^ string_of_int rule);
    let length = cell tables.len rule and nonterminal = cell tables.lhs rule in
    let first = under stack (length - 1) in
    let below = if length = 0 then stack else first.below in
    let listed = lookup tables ~rows:tables.gindex nonterminal below.state in
    let state = if listed >= 0 then listed else cell tables.dgoto nonterminal in
    env.stack <- stack;
    env.rule_length <- length;
    match tables.actions.(rule) env with
    | value ->
      step { state; value; start = (if length = 0 then stack.stop else first.start); stop = stack.stop; below } ~quiet
    | exception Parse_error ->
      if quiet < quiet_shifts then resume_at_error first else discard_token { first with state }
  and recover stack ~quiet = if quiet < quiet_shifts then resume_at_error stack else discard_token stack
  and resume_at_error stack =
    let target = lookup tables ~rows:tables.sindex stack.state error_terminal in
    if !is_tracing then
      prerr_endline ((if target >= 0 then "Recovering in state " else "Discarding state ") ^ string_of_int stack.state);
    if target >= 0 then begin
      if !is_tracing then trace_state stack.state ("shift to state " ^ string_of_int target);
      step (push target stack) ~quiet:quiet_shifts
    end
    else if stack != bottom then resume_at_error stack.below
    else begin
      if !is_tracing then prerr_endline "No more states to discard";
      raise Parse_error
    end
  and discard_token stack =
    if ahead.terminal = end_of_input then raise Parse_error;
    if !is_tracing then prerr_endline "Discarding last token read";
    ahead.terminal <- no_terminal;
    step stack ~quiet:quiet_shifts
  in
  step bottom ~quiet:0

let yyparse tables entry lexer (lexbuf : Lexing.lexbuf) =
  (* The entry point is chosen by a terminal of its own, which is read before the first token. *)
  let here = lexbuf.lex_curr_p in
  let ahead = { terminal = entry; payload = nothing; token_start = here; token_stop = here } in
  let read_token state =
    let token = Obj.repr (lexer lexbuf) in
    if !is_tracing then trace_state state ("read token " ^ describe_token tables token);
    ahead.terminal <- terminal_of tables token;
    ahead.payload <- (if Obj.is_int token then nothing else Obj.field token 0);
    ahead.token_start <- lexbuf.lex_start_p;
    ahead.token_stop <- lexbuf.lex_curr_p
  in
  (* An action or a lexer may run another parser. *)
  let outer = !current in
  current := { stack = bottom; rule_length = 0 };
  try run tables !current ahead read_token
  with ending -> (
    current := outer;
    match ending with
    | YYexit result -> Obj.obj result
    | error ->
      is_failed_lookahead := (fun token -> terminal_of tables token = ahead.terminal);
      raise error)
