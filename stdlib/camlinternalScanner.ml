(* Scanf's input, with one character of lookahead, and the readers of each kind of token.

   A reader moves a token's characters to [token]. It may use at most [budget] characters of input: the width of its
   conversion. *)

(* Scanf reports it as its own [Scan_failure]. *)
exception Mismatch of string

type t = {
  name : string;
  read : unit -> int; (* Gives [ended] at the end of input. *)
  close : unit -> unit;
  token : Buffer.t;
  mutable lookahead : int;
  mutable budget : int;
  mutable chars : int;
  mutable lines : int;
  mutable tokens : int;
}

let ended = -1

let unread = -2

(* A width that no token reaches, and that is still a small number to the host. *)
let unlimited = 0x3FFF_FFFF

let create name ~close read =
  let token = Buffer.create 0 in
  { name; read; close; token; lookahead = unread; budget = unlimited; chars = 0; lines = 0; tokens = 0 }

let fail problem = raise (Mismatch problem)

let show char = "'" ^ Char.escaped char ^ "'"

(* Characters *)

let at_end input =
  if input.lookahead = unread then begin
    input.lookahead <- input.read ();
    if input.lookahead = Char.code '\n' then input.lines <- input.lines + 1
  end;
  input.lookahead = ended

let peek input = if at_end input then raise End_of_file else Char.unsafe_chr input.lookahead

(* Passes the character that was just peeked at. *)
let advance input =
  input.lookahead <- unread;
  input.chars <- input.chars + 1

let skip input =
  advance input;
  input.budget <- input.budget - 1

let keep_as input char =
  Buffer.add_char input.token char;
  skip input

let keep input = keep_as input (Char.unsafe_chr input.lookahead)

let is_exhausted input = input.budget <= 0 || at_end input

let next_is input test = (not (is_exhausted input)) && test (Char.unsafe_chr input.lookahead)

let keep_if input test = next_is input test && (keep input; true)

let keep_while input test = while next_is input test do keep input done

let take_token input =
  let token = Buffer.contents input.token in
  Buffer.clear input.token;
  input.tokens <- input.tokens + 1;
  token

let too_short what = fail ("scanning of " ^ what ^ " failed: the specified length was too short for token")

(* The next character of a token that cannot end here. *)
let required input what =
  if input.budget <= 0 then too_short what
  else if at_end input then fail ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token")
  else peek input

let mismatch ~expected found = fail ("looking for " ^ show expected ^ ", found " ^ show found)

(* The text of a format *)

let is_space = function
  | ' ' | '\t' | '\n' | '\r' -> true
  | _ -> false

let expect_exactly input expected = if peek input = expected then skip input else mismatch ~expected (peek input)

(* A space matches any amount of white space, and a line feed matches CR LF too. *)
let expect input = function
  | ' ' -> while (not (at_end input)) && is_space (peek input) do advance input done
  | '\n' ->
    if peek input = '\r' then advance input;
    expect_exactly input '\n'
  | char -> expect_exactly input char

(* Integers *)

let is_decimal char = char >= '0' && char <= '9'

let is_sign char = char = '+' || char = '-'

let is_letter letter char = Char.lowercase_ascii char = letter

let rec more_digits input is_digit =
  if not (is_exhausted input) then
    let char = Char.unsafe_chr input.lookahead in
    if is_digit char then (keep input; more_digits input is_digit)
    else if char = '_' then (skip input; more_digits input is_digit)

let decimal_digits input =
  if input.budget <= 0 then too_short "decimal digits";
  if not (is_decimal (peek input)) then fail ("character " ^ show (peek input) ^ " is not a decimal digit");
  more_digits input is_decimal

let digits_in input base is_digit =
  if input.budget <= 0 then too_short "digits";
  if not (is_digit (peek input)) then fail ("character " ^ show (peek input) ^ " is not a valid " ^ base ^ " digit");
  more_digits input is_digit

(* [letter] is a conversion's, or that of a prefix such as [0b]. *)
let unsigned input = function
  | 'x' | 'X' -> digits_in input "hexadecimal" Char.Ascii.is_hex_digit
  | 'o' -> digits_in input "octal" (fun char -> char >= '0' && char <= '7')
  | 'b' -> digits_in input "binary" (fun char -> char = '0' || char = '1')
  | _ -> decimal_digits input

let optional_sign input = if is_sign (peek input) then keep input

let signed_decimal input =
  optional_sign input;
  decimal_digits input

let integer_literal input =
  optional_sign input;
  if peek input <> '0' then decimal_digits input
  else begin
    keep input;
    if next_is input (String.contains "xXob") then begin
      let base = peek input in
      keep input;
      unsigned input base
    end
    else more_digits input is_decimal
  end

(* Reads an integer, and gives it as [int_of_string] expects it. *)
let integer input letter =
  (match letter with
   | 'd' -> signed_decimal input
   | 'i' -> integer_literal input
   | _ -> unsigned input letter);
  let digits = take_token input in
  match letter with
  | 'd' | 'i' -> digits
  | _ -> "0" ^ String.make 1 letter ^ digits

(* Floats *)

(* Runs [read] on at most [limit] characters of the budget. *)
let within input limit read =
  let spare = max 0 (input.budget - limit) in
  input.budget <- input.budget - spare;
  read ();
  input.budget <- input.budget + spare

let fraction input is_digit ~precision =
  within input precision (fun () -> if next_is input is_digit then more_digits input is_digit)

let exponent input = if keep_if input (is_letter 'e') then signed_decimal input

let decimal_float input ~precision =
  optional_sign input;
  more_digits input is_decimal;
  if keep_if input (( = ) '.') then fraction input is_decimal ~precision;
  exponent input

let bad_hexadecimal () = fail "not a valid float in hexadecimal notation"

let bad_literal () = fail "no dot or exponent part found in float token"

let keep_word input word ~otherwise =
  String.iter (fun letter -> if not (keep_if input (is_letter letter)) then otherwise ()) word

(* The fraction and the exponent, each optional. *)
let hexadecimal_tail input ~precision =
  let is_exponent = is_letter 'p' in
  if keep_if input (( = ) '.') && next_is input (fun char -> not (is_exponent char)) then
    within input precision (fun () -> unsigned input 'x');
  if keep_if input is_exponent then if is_exhausted input then bad_hexadecimal () else signed_decimal input

let signed_start input ~otherwise =
  if is_exhausted input then otherwise ();
  optional_sign input;
  if is_exhausted input then otherwise ()

let hexadecimal_float input ~precision =
  let otherwise = bad_hexadecimal in
  signed_start input ~otherwise;
  match Char.lowercase_ascii (peek input) with
  | '0' ->
    keep_word input "0x" ~otherwise;
    if next_is input (fun char -> char <> '.' && not (is_letter 'p' char)) then unsigned input 'x';
    hexadecimal_tail input ~precision
  | 'n' -> keep_word input "nan" ~otherwise
  | 'i' -> keep_word input "infinity" ~otherwise
  | _ -> otherwise ()

(* A float as OCaml source writes it, with a dot or an exponent. *)
let float_literal input ~precision =
  signed_start input ~otherwise:bad_literal;
  let first = peek input in
  if not (keep_if input is_decimal) || is_exhausted input then bad_literal ()
  else if first = '0' && keep_if input (is_letter 'x') then begin
    if is_exhausted input then bad_literal ();
    unsigned input 'x';
    if not (next_is input (String.contains ".pP")) then bad_literal ();
    hexadecimal_tail input ~precision
  end
  else begin
    more_digits input is_decimal;
    if keep_if input (( = ) '.') then fraction input is_decimal ~precision
    else if not (next_is input (is_letter 'e')) then bad_literal ();
    exponent input
  end

(* Strings and characters *)

let word input = keep_while input (fun char -> not (is_space char))

(* Reads up to the character [stop], which is passed over. *)
let until input stop =
  keep_while input (fun char -> char <> stop);
  if not (is_exhausted input) then advance input

(* Reads what [test] accepts. Unless the input ends there, [stop] must follow. *)
let accepted_until input stop test =
  keep_while input (fun char -> char <> stop && test char);
  if not (at_end input) then expect_exactly input stop

let illegal_escape char = fail ("illegal escape character " ^ show char)

(* Moves on to the next character of a numeric escape. *)
let escape_digit input is_digit =
  advance input;
  let char = if at_end input then '\000' else peek input in
  if is_digit char then String.make 1 char else illegal_escape char

(* What follows a backslash. *)
let escape input =
  match required input "a Char" with
  | ('\\' | '\'' | '"') as char -> keep_as input char
  | 'n' -> keep_as input '\n'
  | 't' -> keep_as input '\t'
  | 'b' -> keep_as input '\b'
  | 'r' -> keep_as input '\r'
  | ('0' .. '9' | 'x') as first ->
    let is_digit = if first = 'x' then Char.Ascii.is_hex_digit else is_decimal in
    let second = escape_digit input is_digit in
    let digits = String.make 1 first ^ second ^ escape_digit input is_digit in
    let code = int_of_string ("0" ^ digits) in
    if code > 255 then fail ("bad character decimal encoding \\" ^ digits);
    input.budget <- input.budget - 2;
    keep_as input (Char.unsafe_chr code)
  | char -> illegal_escape char

let char_literal input =
  expect_exactly input '\'';
  if required input "a Char" = '\\' then (skip input; escape input) else keep input;
  ignore (required input "a Char");
  expect_exactly input '\''

let string_literal input =
  let next () = required input "a String" in
  let skip_indentation () = while next () = ' ' do skip input done in
  let after_backslash () =
    match next () with
    | '\n' ->
      skip input;
      skip_indentation ()
    | '\r' ->
      skip input;
      if next () = '\n' then (skip input; skip_indentation ()) else keep_as input '\r'
    | _ -> escape input
  in
  expect_exactly input '"';
  while next () <> '"' do
    if peek input = '\\' then (skip input; after_backslash ()) else keep input
  done;
  skip input

let boolean input =
  (input.budget <-
     match peek input with
     | 't' -> 4
     | 'f' -> 5
     | char -> fail ("the character " ^ show char ^ " cannot start a boolean"));
  word input;
  match take_token input with
  | "true" -> true
  | "false" -> false
  | token -> fail ("invalid boolean '" ^ token ^ "'")
