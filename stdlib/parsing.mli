(** Runs the parsers that ocamlyacc writes. *)

(** {1 For the actions of a grammar}

    The symbols on the right of a rule count from 1. *)

(** The offset of the first byte that the rule matched. *)
val symbol_start : unit -> int

(** The offset just after what the rule matched. *)
val symbol_end : unit -> int

(** The offset of the first byte of a symbol. *)
val rhs_start : int -> int

(** The offset just after a symbol. *)
val rhs_end : int -> int

(** As [symbol_start], as a position. *)
val symbol_start_pos : unit -> Lexing.position

(** As [symbol_end], as a position. *)
val symbol_end_pos : unit -> Lexing.position

(** As [rhs_start], as a position. *)
val rhs_start_pos : int -> Lexing.position

(** As [rhs_end], as a position. *)
val rhs_end_pos : int -> Lexing.position

(** Drops the parser's stack. It is never needed: each parse has a stack of its own. *)
val clear_parser : unit -> unit

(** Raised at a syntax error that no rule recovers from. An action may raise it to start recovery. *)
exception Parse_error

(** Sets whether parsers report each move on standard error, and gives the previous setting. *)
val set_trace : bool -> bool

(** {1 For generated code} *)

(** The parser's stack, as an action sees it. *)
type parser_env

(** A grammar's automaton and actions. *)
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

(** Carries the result out of a parse. *)
exception YYexit of Obj.t

(** Parses from the entry point of this number. *)
val yyparse : parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b

(** The value of the symbol so far below the top of the stack. *)
val peek_val : parser_env -> int -> 'a

(** Whether the last parse that failed was looking at a token with this constructor. *)
val is_current_lookahead : 'a -> bool

(** Called at a syntax error, unless the grammar defines its own. It does nothing. *)
val parse_error : string -> unit
