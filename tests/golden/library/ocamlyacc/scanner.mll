{ open Grammar }
rule token = parse
  | ' ' { token lexbuf }
  | ['0'-'9']+ as digits { INT (int_of_string digits) }
  | ['0'-'9']+ '.' ['0'-'9']* as digits { FLOAT (float_of_string digits) }
  | ['a'-'z']+ as name { NAME name }
  | '+' { PLUS } | '*' { TIMES } | '<' { LESS } | '(' { OPEN } | ')' { CLOSE } | '!' { BANG } | ';' { SEMI }
  | eof { EOF }
