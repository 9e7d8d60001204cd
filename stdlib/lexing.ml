type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }

type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

(* Creation *)

let make ~with_positions ~refill storage ~filled ~ended =
  let origin = if with_positions then { pos_fname = ""; pos_lnum = 1; pos_bol = 0; pos_cnum = 0 } else dummy_pos in
  {
    refill_buff = refill;
    lex_buffer = storage;
    lex_buffer_len = filled;
    lex_abs_pos = 0;
    lex_start_pos = 0;
    lex_curr_pos = 0;
    lex_last_pos = 0;
    lex_last_action = 0;
    lex_eof_reached = ended;
    lex_mem = [||];
    lex_start_p = origin;
    lex_curr_p = origin;
  }

(* Drops what precedes the current lexeme, and grows the storage if [extra] more bytes still do not fit. *)
let make_room lexbuf extra =
  let dropped = lexbuf.lex_start_pos and old = lexbuf.lex_buffer in
  let kept = lexbuf.lex_buffer_len - dropped in
  if kept + extra > Bytes.length old then lexbuf.lex_buffer <- Bytes.create (2 * (kept + extra));
  Bytes.blit old dropped lexbuf.lex_buffer 0 kept;
  lexbuf.lex_buffer_len <- kept;
  lexbuf.lex_abs_pos <- lexbuf.lex_abs_pos + dropped;
  lexbuf.lex_start_pos <- 0;
  lexbuf.lex_curr_pos <- lexbuf.lex_curr_pos - dropped;
  lexbuf.lex_last_pos <- lexbuf.lex_last_pos - dropped;
  let marks = lexbuf.lex_mem in
  for index = 0 to Array.length marks - 1 do
    if marks.(index) >= 0 then marks.(index) <- marks.(index) - dropped
  done

let chunk_size = 512

let from_function ?(with_positions = true) read =
  let chunk = Bytes.create chunk_size in
  let refill lexbuf =
    let count = read chunk chunk_size in
    if count <= 0 then lexbuf.lex_eof_reached <- true
    else begin
      if lexbuf.lex_buffer_len + count > Bytes.length lexbuf.lex_buffer then make_room lexbuf count;
      Bytes.blit chunk 0 lexbuf.lex_buffer lexbuf.lex_buffer_len count;
      lexbuf.lex_buffer_len <- lexbuf.lex_buffer_len + count
    end
  in
  make ~with_positions ~refill (Bytes.create (2 * chunk_size)) ~filled:0 ~ended:false

let from_channel ?with_positions channel = from_function ?with_positions (fun chunk size -> input channel chunk 0 size)

let from_string ?(with_positions = true) text =
  let refill lexbuf = lexbuf.lex_eof_reached <- true in
  make ~with_positions ~refill (Bytes.of_string text) ~filled:(String.length text) ~ended:true

(* Positions *)

let with_positions lexbuf = lexbuf.lex_curr_p != dummy_pos

let set_filename lexbuf name = lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_fname = name }

(* Moving within a file does not rename it, so the name is put back. *)
let set_position lexbuf target =
  let name = lexbuf.lex_curr_p.pos_fname in
  lexbuf.lex_abs_pos <- target.pos_cnum;
  lexbuf.lex_curr_p <- target;
  set_filename lexbuf name

let new_line lexbuf =
  let here = lexbuf.lex_curr_p in
  if with_positions lexbuf then lexbuf.lex_curr_p <- { here with pos_lnum = here.pos_lnum + 1; pos_bol = here.pos_cnum }

let flush_input lexbuf =
  lexbuf.lex_buffer_len <- 0;
  lexbuf.lex_abs_pos <- 0;
  lexbuf.lex_curr_pos <- 0;
  if with_positions lexbuf then lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_lnum = 1; pos_bol = 0; pos_cnum = 0 }

(* Lexemes *)

let sub_lexeme lexbuf start stop = Bytes.sub_string lexbuf.lex_buffer start (stop - start)

let sub_lexeme_opt lexbuf start stop = if start < 0 then None else Some (sub_lexeme lexbuf start stop)

let sub_lexeme_char lexbuf position = Bytes.get lexbuf.lex_buffer position

let sub_lexeme_char_opt lexbuf position = if position < 0 then None else Some (sub_lexeme_char lexbuf position)

let lexeme lexbuf = sub_lexeme lexbuf lexbuf.lex_start_pos lexbuf.lex_curr_pos

let lexeme_char lexbuf index = sub_lexeme_char lexbuf (lexbuf.lex_start_pos + index)

let lexeme_start_p lexbuf = lexbuf.lex_start_p

let lexeme_end_p lexbuf = lexbuf.lex_curr_p

let lexeme_start lexbuf = lexbuf.lex_start_p.pos_cnum

let lexeme_end lexbuf = lexbuf.lex_curr_p.pos_cnum

(* The automata that ocamllex writes. A table is a string of 16-bit numbers, and transitions are stored by row
   displacement: a state owns the cell at its base plus the input when [lex_check] names it there. *)

type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

let cell table index =
  let unsigned = Char.code table.[2 * index] lor (Char.code table.[(2 * index) + 1] lsl 8) in
  if unsigned < 0x8000 then unsigned else unsigned - 0x10000

let transition ~base ~check ~owned ~default state symbol =
  let index = cell base state + symbol in
  if cell check index = state then cell owned index else cell default state

let end_of_input = 256

let rec next_symbol lexbuf =
  let position = lexbuf.lex_curr_pos in
  if position < lexbuf.lex_buffer_len then begin
    lexbuf.lex_curr_pos <- position + 1;
    Char.code (Bytes.get lexbuf.lex_buffer position)
  end
  else if lexbuf.lex_eof_reached then end_of_input
  else begin
    lexbuf.refill_buff lexbuf;
    next_symbol lexbuf
  end

(* Runs the moves that record where [as] bindings lie: pairs of a target and a source mark, ended by 255. The source
   255 stands for [fresh]. *)
let rec move_marks code offset marks ~fresh =
  let target = Char.code code.[offset] in
  if target <> 255 then begin
    let source = Char.code code.[offset + 1] in
    marks.(target) <- (if source = 255 then fresh else marks.(source));
    move_marks code (offset + 2) marks ~fresh
  end

let settle_marks tables lexbuf offset = move_marks tables.lex_code offset lexbuf.lex_mem ~fresh:(-1)

let advance_marks tables lexbuf state symbol =
  let offset =
    transition ~base:tables.lex_base_code ~check:tables.lex_check_code ~owned:tables.lex_trans_code
      ~default:tables.lex_default_code state symbol
  in
  if offset > 0 then move_marks tables.lex_code offset lexbuf.lex_mem ~fresh:lexbuf.lex_curr_pos

let rec run ~has_marks tables lexbuf state =
  let base = cell tables.lex_base state in
  if base < 0 then begin
    if has_marks then settle_marks tables lexbuf (cell tables.lex_base_code state);
    -base - 1
  end
  else begin
    let accepted = cell tables.lex_backtrk state in
    if accepted >= 0 then begin
      if has_marks then settle_marks tables lexbuf (cell tables.lex_backtrk_code state);
      lexbuf.lex_last_pos <- lexbuf.lex_curr_pos;
      lexbuf.lex_last_action <- accepted
    end;
    let symbol = next_symbol lexbuf in
    let next =
      transition ~base:tables.lex_base ~check:tables.lex_check ~owned:tables.lex_trans ~default:tables.lex_default
        state symbol
    in
    if next < 0 then begin
      lexbuf.lex_curr_pos <- lexbuf.lex_last_pos;
      if lexbuf.lex_last_action < 0 then failwith "lexing: empty token" else lexbuf.lex_last_action
    end
    else begin
      if has_marks then advance_marks tables lexbuf state symbol;
      (* An end of input that a rule consumed is not the last word: a terminal may have more. *)
      if symbol = end_of_input then lexbuf.lex_eof_reached <- false;
      run ~has_marks tables lexbuf next
    end
  end

let match_token ~has_marks tables state lexbuf =
  lexbuf.lex_start_pos <- lexbuf.lex_curr_pos;
  lexbuf.lex_last_pos <- lexbuf.lex_curr_pos;
  lexbuf.lex_last_action <- -1;
  let action = run ~has_marks tables lexbuf state in
  if with_positions lexbuf then begin
    lexbuf.lex_start_p <- lexbuf.lex_curr_p;
    lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_cnum = lexbuf.lex_abs_pos + lexbuf.lex_curr_pos }
  end;
  action

let engine tables state lexbuf = match_token ~has_marks:false tables state lexbuf

let new_engine tables state lexbuf = match_token ~has_marks:true tables state lexbuf
