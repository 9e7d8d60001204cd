(** The run-time support of lexers written by ocamllex. *)

type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

(** Differs from every real position. *)
val dummy_pos : position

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

(** Reads a channel. *)
val from_channel : ?with_positions:bool -> in_channel -> lexbuf

(** Reads a string. *)
val from_string : ?with_positions:bool -> string -> lexbuf

(** Reads through a function that stores up to that many bytes and gives their number, 0 at the end. *)
val from_function : ?with_positions:bool -> (bytes -> int -> int) -> lexbuf

(** Sets the current position, all but its file name. *)
val set_position : lexbuf -> position -> unit

(** Sets the file name that positions carry. *)
val set_filename : lexbuf -> string -> unit

(** Whether positions are kept. *)
val with_positions : lexbuf -> bool

(** The text last matched. *)
val lexeme : lexbuf -> string

(** One character of the text last matched. *)
val lexeme_char : lexbuf -> int -> char

(** The offset at which the last match starts. *)
val lexeme_start : lexbuf -> int

(** The offset just after the last match. *)
val lexeme_end : lexbuf -> int

(** The position at which the last match starts. *)
val lexeme_start_p : lexbuf -> position

(** The position just after the last match. *)
val lexeme_end_p : lexbuf -> position

(** Records that a line starts at the current position. *)
val new_line : lexbuf -> unit

(** Drops buffered input, and counts positions from the start again. *)
val flush_input : lexbuf -> unit

(** For ocamllex: the buffered text between two offsets. *)
val sub_lexeme : lexbuf -> int -> int -> string

(** As [sub_lexeme], giving [None] for a negative start. *)
val sub_lexeme_opt : lexbuf -> int -> int -> string option

(** For ocamllex: the buffered character at an offset. *)
val sub_lexeme_char : lexbuf -> int -> char

(** As [sub_lexeme_char], giving [None] for a negative offset. *)
val sub_lexeme_char_opt : lexbuf -> int -> char option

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

(** For ocamllex: matches one token from the given state, and gives the number of its action. *)
val engine : lex_tables -> int -> lexbuf -> int

(** As [engine], also recording where [as] bindings lie. *)
val new_engine : lex_tables -> int -> lexbuf -> int
