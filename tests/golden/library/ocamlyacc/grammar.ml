type token =
  | INT of (
# 6 "grammar.mly"
        int
# 6 "grammar.ml"
)
  | FLOAT of (
# 7 "grammar.mly"
        float
# 11 "grammar.ml"
)
  | NAME of (
# 8 "grammar.mly"
        string
# 16 "grammar.ml"
)
  | PLUS
  | TIMES
  | LESS
  | OPEN
  | CLOSE
  | BANG
  | SEMI
  | EOF

open Parsing
let _ = parse_error;;
# 3 "grammar.mly"
let parse_error message = Printf.printf "<%s>" message
let span name = Printf.sprintf "%s@%d-%d" name (symbol_start ()) (symbol_end ())
# 32 "grammar.ml"
let yytransl_const = [|
  260 (* PLUS *);
  261 (* TIMES *);
  262 (* LESS *);
  263 (* OPEN *);
  264 (* CLOSE *);
  265 (* BANG *);
  266 (* SEMI *);
    0 (* EOF *);
    0|]

let yytransl_block = [|
  257 (* INT *);
  258 (* FLOAT *);
  259 (* NAME *);
    0|]

let yylhs = "\255\255\
\001\000\002\000\003\000\003\000\005\000\005\000\006\000\006\000\
\004\000\004\000\004\000\004\000\004\000\004\000\004\000\004\000\
\000\000\000\000"

let yylen = "\002\000\
\002\000\002\000\000\000\002\000\003\000\002\000\000\000\002\000\
\001\000\001\000\001\000\003\000\003\000\003\000\003\000\003\000\
\002\000\002\000"

let yydefred = "\000\000\
\003\000\000\000\000\000\017\000\000\000\009\000\010\000\011\000\
\000\000\018\000\000\000\000\000\001\000\004\000\000\000\000\000\
\000\000\000\000\000\000\000\000\002\000\006\000\008\000\000\000\
\016\000\015\000\000\000\013\000\000\000\005\000"

let yydgoto = "\003\000\
\004\000\010\000\005\000\011\000\014\000\015\000"

let yysindex = "\030\000\
\000\000\027\255\000\000\000\000\003\000\000\000\000\000\000\000\
\005\255\000\000\009\000\246\254\000\000\000\000\015\255\003\255\
\034\255\027\255\027\255\027\255\000\000\000\000\000\000\031\255\
\000\000\000\000\021\255\000\000\039\255\000\000"

let yyrindex = "\000\000\
\000\000\000\000\000\000\000\000\018\255\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\001\000\000\000\002\000\000\000"

let yygindex = "\000\000\
\000\000\000\000\000\000\251\255\000\000\000\000"

let yytablesize = 271
let yytable = "\022\000\
\012\000\014\000\013\000\017\000\016\000\006\000\007\000\008\000\
\021\000\024\000\025\000\009\000\027\000\028\000\029\000\006\000\
\007\000\008\000\007\000\007\000\007\000\009\000\000\000\023\000\
\007\000\019\000\007\000\006\000\007\000\008\000\001\000\002\000\
\000\000\009\000\018\000\019\000\020\000\018\000\019\000\020\000\
\030\000\026\000\018\000\019\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\000\
\000\000\000\000\012\000\000\000\012\000\000\000\012\000\000\000\
\012\000\014\000\012\000\014\000\018\000\019\000\020\000"

let yycheck = "\010\001\
\000\000\000\000\000\000\009\000\000\001\001\001\002\001\003\001\
\000\000\015\000\008\001\007\001\018\000\019\000\020\000\001\001\
\002\001\003\001\001\001\002\001\003\001\007\001\255\255\009\001\
\007\001\005\001\009\001\001\001\002\001\003\001\001\000\002\000\
\255\255\007\001\004\001\005\001\006\001\004\001\005\001\006\001\
\010\001\008\001\004\001\005\001\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\255\
\255\255\255\255\000\001\255\255\004\001\255\255\006\001\255\255\
\008\001\008\001\010\001\010\001\004\001\005\001\006\001"

let yynames_const = "\
  PLUS\000\
  TIMES\000\
  LESS\000\
  OPEN\000\
  CLOSE\000\
  BANG\000\
  SEMI\000\
  EOF\000\
  "

let yynames_block = "\
  INT\000\
  FLOAT\000\
  NAME\000\
  "

let yyact = [|
  (fun _ -> failwith "parser")
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 1 : 'statements) in
    Obj.repr(
# 17 "grammar.mly"
                        ( List.rev _1 )
# 181 "grammar.ml"
               : string list))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 1 : 'expression) in
    Obj.repr(
# 18 "grammar.mly"
                       ( _1 )
# 188 "grammar.ml"
               : string))
; (fun __caml_parser_env ->
    Obj.repr(
# 19 "grammar.mly"
            ( [span "start"] )
# 194 "grammar.ml"
               : 'statements))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 1 : 'statements) in
    let _2 = (Parsing.peek_val __caml_parser_env 0 : 'statement) in
    Obj.repr(
# 19 "grammar.mly"
                                                      ( _2 :: _1 )
# 202 "grammar.ml"
               : 'statements))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 2 : 'bangs) in
    let _2 = (Parsing.peek_val __caml_parser_env 1 : 'expression) in
    Obj.repr(
# 21 "grammar.mly"
                          ( Printf.sprintf "%s %s %s from %d" (span "statement") _1 _2 (rhs_start 2) )
# 210 "grammar.ml"
               : 'statement))
; (fun __caml_parser_env ->
    Obj.repr(
# 22 "grammar.mly"
               ( Printf.sprintf "%s to %d" (span "skipped") (rhs_end 1) )
# 216 "grammar.ml"
               : 'statement))
; (fun __caml_parser_env ->
    Obj.repr(
# 23 "grammar.mly"
       ( span "none" )
# 222 "grammar.ml"
               : 'bangs))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 1 : 'bangs) in
    Obj.repr(
# 23 "grammar.mly"
                                    ( span "bang" )
# 229 "grammar.ml"
               : 'bangs))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 0 : int) in
    Obj.repr(
# 25 "grammar.mly"
        ( if _1 = 0 then raise Parse_error else string_of_int _1 )
# 236 "grammar.ml"
               : 'expression))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 0 : float) in
    Obj.repr(
# 26 "grammar.mly"
          ( string_of_float _1 )
# 243 "grammar.ml"
               : 'expression))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 0 : string) in
    Obj.repr(
# 27 "grammar.mly"
         ( if _1 = "stop" then failwith "stop" else _1 )
# 250 "grammar.ml"
               : 'expression))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 2 : 'expression) in
    let _3 = (Parsing.peek_val __caml_parser_env 0 : 'expression) in
    Obj.repr(
# 28 "grammar.mly"
                               ( "(" ^ _1 ^ "+" ^ _3 ^ ")" )
# 258 "grammar.ml"
               : 'expression))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 2 : 'expression) in
    let _3 = (Parsing.peek_val __caml_parser_env 0 : 'expression) in
    Obj.repr(
# 29 "grammar.mly"
                                ( if _3 = "7" then raise Parse_error else "(" ^ _1 ^ "*" ^ _3 ^ ")" )
# 266 "grammar.ml"
               : 'expression))
; (fun __caml_parser_env ->
    let _1 = (Parsing.peek_val __caml_parser_env 2 : 'expression) in
    let _3 = (Parsing.peek_val __caml_parser_env 0 : 'expression) in
    Obj.repr(
# 30 "grammar.mly"
                               ( "(" ^ _1 ^ "<" ^ _3 ^ ")" )
# 274 "grammar.ml"
               : 'expression))
; (fun __caml_parser_env ->
    let _2 = (Parsing.peek_val __caml_parser_env 1 : 'expression) in
    Obj.repr(
# 31 "grammar.mly"
                          ( _2 )
# 281 "grammar.ml"
               : 'expression))
; (fun __caml_parser_env ->
    Obj.repr(
# 32 "grammar.mly"
                     ( span "hole" )
# 287 "grammar.ml"
               : 'expression))
(* Entry program *)
; (fun __caml_parser_env -> raise (Parsing.YYexit (Parsing.peek_val __caml_parser_env 0)))
(* Entry single *)
; (fun __caml_parser_env -> raise (Parsing.YYexit (Parsing.peek_val __caml_parser_env 0)))
|]
let yytables =
  { Parsing.actions=yyact;
    Parsing.transl_const=yytransl_const;
    Parsing.transl_block=yytransl_block;
    Parsing.lhs=yylhs;
    Parsing.len=yylen;
    Parsing.defred=yydefred;
    Parsing.dgoto=yydgoto;
    Parsing.sindex=yysindex;
    Parsing.rindex=yyrindex;
    Parsing.gindex=yygindex;
    Parsing.tablesize=yytablesize;
    Parsing.table=yytable;
    Parsing.check=yycheck;
    Parsing.error_function=parse_error;
    Parsing.names_const=yynames_const;
    Parsing.names_block=yynames_block }
let program (lexfun : Lexing.lexbuf -> token) (lexbuf : Lexing.lexbuf) =
   (Parsing.yyparse yytables 1 lexfun lexbuf : string list)
let single (lexfun : Lexing.lexbuf -> token) (lexbuf : Lexing.lexbuf) =
   (Parsing.yyparse yytables 2 lexfun lexbuf : string)
