/* Statements with error recovery, positions, empty rules and two entry points. */
%{
let parse_error message = Printf.printf "<%s>" message
let span name = Printf.sprintf "%s@%d-%d" name (symbol_start ()) (symbol_end ())
%}
%token <int> INT
%token <float> FLOAT
%token <string> NAME
%token PLUS TIMES LESS OPEN CLOSE BANG SEMI EOF
%nonassoc LESS
%left PLUS
%left TIMES
%start program single
%type <string list> program
%type <string> single
%%
program: statements EOF { List.rev $1 };
single: expression EOF { $1 };
statements: { [span "start"] } | statements statement { $2 :: $1 };
statement:
  | bangs expression SEMI { Printf.sprintf "%s %s %s from %d" (span "statement") $1 $2 (rhs_start 2) }
  | error SEMI { Printf.sprintf "%s to %d" (span "skipped") (rhs_end 1) };
bangs: { span "none" } | bangs BANG { span "bang" };
expression:
  | INT { if $1 = 0 then raise Parse_error else string_of_int $1 }
  | FLOAT { string_of_float $1 }
  | NAME { if $1 = "stop" then failwith "stop" else $1 }
  | expression PLUS expression { "(" ^ $1 ^ "+" ^ $3 ^ ")" }
  | expression TIMES expression { if $3 = "7" then raise Parse_error else "(" ^ $1 ^ "*" ^ $3 ^ ")" }
  | expression LESS expression { "(" ^ $1 ^ "<" ^ $3 ^ ")" }
  | OPEN expression CLOSE { $2 }
  | OPEN error CLOSE { span "hole" };
