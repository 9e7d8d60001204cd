type token =
  | INT of (
# 6 "grammar.mly"
        int
# 6 "grammar.mli"
)
  | FLOAT of (
# 7 "grammar.mly"
        float
# 11 "grammar.mli"
)
  | NAME of (
# 8 "grammar.mly"
        string
# 16 "grammar.mli"
)
  | PLUS
  | TIMES
  | LESS
  | OPEN
  | CLOSE
  | BANG
  | SEMI
  | EOF

val program :
  (Lexing.lexbuf  -> token) -> Lexing.lexbuf -> string list
val single :
  (Lexing.lexbuf  -> token) -> Lexing.lexbuf -> string
