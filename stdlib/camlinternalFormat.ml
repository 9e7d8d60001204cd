(* The interpreter of format strings behind Printf and Format, and the parsed form that Scanf reads too.

   The checker has already matched a format with its arguments, so here they travel untyped, in a list.
   src/runtime/primitives/formats.ts builds the values of these types: keep the orders in step.
   Every script that prints loads this module, so it names no other. *)

type kind =
  | Int
  | Int32
  | Int64
  | Nativeint
  | Float
  | String
  | Char
  | Next_char
  | Bool
  | Counter
  | Char_set
  | Printer
  | Action
  | Reader
  | Format
  | Substitution

type amount = Absent | Starred | Fixed of int

type alignment = Right | Left | Zeros

type conversion = {
  kind : kind;
  letter : char;
  width : amount;
  precision : amount;
  detail : string;
      (* A number's C format, a character set as 256 of '0' or '1', or the shape of an inner format. *)
  alignment : alignment;
  sign : char; (* '+', ' ', or '-' for no flag. *)
  alternate : bool;
  ignored : bool;
}

type directive =
  | Mark (* [@] and one character. *)
  | Label_start (* Of a box or tag whose label has conversions. Its pieces follow, up to [Label_end]. *)
  | Break of int * int
  | Size of int
  | Open_box of string
  | Open_tag of string
  | Label_end of char

type piece =
  | Flush
  | Plain_int
  | Plain_string
  | Text of string
  | Conversion of conversion
  | Directive of string * directive (* With its source text. *)

type parsed = {
  pieces : piece list;
  arity : int; (* The number of arguments when printing. *)
  readers : int; (* The number of reader functions when scanning. *)
  shape : string; (* Equal for formats of the same type. *)
}

type argument

external parse : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> parsed = "camlet_format_parse"

external parse_text : string -> parsed = "camlet_format_parse"

external cast : 'a -> 'b = "%identity"

external length : string -> int = "%string_length"

external char_at : string -> int -> char = "%string_unsafe_get"

external sub : string -> int -> int -> string = "camlet_text_sub"

external index_from : string -> int -> char -> int = "camlet_text_index"

external repeat : int -> char -> string = "camlet_string_make"

external escaped : string -> string = "camlet_string_escaped"

external uppercase : string -> string = "camlet_string_uppercase"

external format_int : string -> int -> string = "caml_format_int"

external format_int32 : string -> int32 -> string = "caml_int32_format"

external format_int64 : string -> int64 -> string = "caml_int64_format"

external format_nativeint : string -> nativeint -> string = "caml_nativeint_format"

external format_float : string -> float -> string = "caml_format_float"

external hexadecimal_float : float -> int -> char -> string = "caml_hexstring_of_float"

(* Conversions *)

let insert text position addition =
  if position = 0 then addition ^ text
  else sub text 0 position ^ addition ^ sub text position (length text - position)

let sign_length numeral =
  match char_at numeral 0 with
  | '+' | '-' | ' ' -> 1
  | _ -> 0

let has_hexadecimal_prefix numeral =
  length numeral > 1 && char_at numeral 0 = '0' && (char_at numeral 1 = 'x' || char_at numeral 1 = 'X')

(* Where zeros go: after the sign or, failing that, after [0x]. *)
let digits_start numeral = if has_hexadecimal_prefix numeral then 2 else sign_length numeral

(* A negative width aligns to the left. *)
let pad alignment width text =
  let missing = abs width - length text in
  if missing <= 0 then text
  else
    match if width < 0 then Left else alignment with
    | Right -> repeat missing ' ' ^ text
    | Left -> text ^ repeat missing ' '
    | Zeros -> insert text (digits_start text) (repeat missing '0')

let group_thousands numeral =
  let start = sign_length numeral in
  let rec group text position = if position <= start then text else group (insert text position "_") (position - 3) in
  group numeral (length numeral - 3)

let finish_integer conversion precision numeral =
  let numeral =
    match conversion.letter with
    | ('d' | 'i' | 'u') when conversion.alternate -> group_thousands numeral
    | _ -> numeral
  in
  if precision = 0 then numeral
  else
    let start = digits_start numeral in
    let missing = abs precision - (length numeral - start) in
    if missing > 0 then insert numeral start (repeat missing '0') else numeral

let decimal_float conversion precision x =
  match conversion.precision with
  | Absent | Fixed _ -> format_float conversion.detail x
  | Starred ->
    let c_format = conversion.detail in
    let star = index_from c_format 0 '*' in
    format_float (sub c_format 0 star ^ string_of_int (abs precision) ^ sub c_format (star + 1) 1) x

let hexadecimal conversion precision x =
  match conversion.precision with
  | Absent -> hexadecimal_float x (-1) conversion.sign
  | Fixed _ | Starred -> hexadecimal_float x precision conversion.sign

let float_literal conversion precision x =
  match classify_float x with
  | FP_nan -> "nan"
  | FP_infinite -> if x > 0. then "infinity" else "neg_infinity"
  | _ when conversion.alternate -> hexadecimal conversion precision x
  | _ ->
    let numeral = decimal_float conversion precision x in
    if index_from numeral 0 '.' < 0 && index_from numeral 0 'e' < 0 then numeral ^ "." else numeral

let char_literal = function
  | '\'' -> "'\\''"
  | '"' -> "'\"'"
  | char -> "'" ^ escaped (repeat 1 char) ^ "'"

(* The text of one value, before padding. *)
let convert conversion precision (value : argument) =
  match conversion.kind with
  | Int -> finish_integer conversion precision (format_int conversion.detail (cast value))
  | Int32 -> finish_integer conversion precision (format_int32 conversion.detail (cast value))
  | Int64 -> finish_integer conversion precision (format_int64 conversion.detail (cast value))
  | Nativeint -> finish_integer conversion precision (format_nativeint conversion.detail (cast value))
  | Counter -> format_int conversion.detail (cast value)
  | Float -> (
    match conversion.letter with
    | 'F' -> float_literal conversion precision (cast value)
    | 'h' -> hexadecimal conversion precision (cast value)
    | 'H' -> uppercase (hexadecimal conversion precision (cast value))
    | _ -> decimal_float conversion precision (cast value))
  | String -> if conversion.letter = 's' then cast value else "\"" ^ escaped (cast value) ^ "\""
  | Char | Next_char -> if conversion.letter = 'c' then repeat 1 (cast value) else char_literal (cast value)
  | Bool -> string_of_bool (cast value)
  | Format -> conversion.detail
  | Char_set | Printer | Action | Reader | Substitution ->
    invalid_arg ("Printf: bad conversion %" ^ repeat 1 conversion.letter)

(* Printing *)

(* Where output goes. A ['state] is threaded through: a channel, say, or the string so far. *)
type 'state device = {
  text : 'state -> string -> 'state;
  call : 'state -> (argument -> argument) -> 'state; (* Runs the function of a [%a] or [%t]. *)
  flush : 'state -> 'state;
  directive : 'state -> string -> directive -> 'state;
}

let amount_value amount (arguments : argument list) : int =
  match (amount, arguments) with
  | Fixed value, _ -> value
  | Starred, value :: _ -> cast value
  | _ -> 0

let after_amount amount arguments =
  match (amount, arguments) with
  | Starred, _ :: rest -> rest
  | _ -> arguments

let rec print device state pieces (arguments : argument list) =
  match (pieces, arguments) with
  | [], _ -> state
  | Text text :: pieces, _ -> print device (device.text state text) pieces arguments
  | Plain_int :: pieces, n :: rest -> print device (device.text state (string_of_int (cast n))) pieces rest
  | Plain_string :: pieces, text :: rest -> print device (device.text state (cast text)) pieces rest
  | Conversion conversion :: pieces, _ -> print_conversion device state conversion pieces arguments
  | Flush :: pieces, _ -> print device (device.flush state) pieces arguments
  | Directive (source, directive) :: pieces, _ ->
    print device (device.directive state source directive) pieces arguments
  | (Plain_int | Plain_string) :: _, [] -> assert false

and print_conversion device state conversion pieces arguments =
  if conversion.ignored then invalid_arg "Printf: bad conversion %_";
  let width = amount_value conversion.width arguments in
  let arguments = after_amount conversion.width arguments in
  let precision = amount_value conversion.precision arguments in
  match (conversion.kind, after_amount conversion.precision arguments) with
  | Printer, printer :: value :: rest ->
    print device (device.call state (fun output -> (cast printer) output value)) pieces rest
  | Action, action :: rest -> print device (device.call state (cast action)) pieces rest
  | Substitution, format :: rest -> print device state ((parse_text (cast format)).pieces @ pieces) rest
  | Format, _ :: rest -> print device (device.text state conversion.detail) pieces rest
  | _, value :: rest ->
    let text = pad conversion.alignment width (convert conversion precision value) in
    print device (device.text state text) pieces rest
  | _, [] -> assert false

(* A function of [arity] arguments that hands them to [finish] as a list. It holds no mutable state, so a partial
   application can be used many times. *)
let rec collect : 'result 'curried. int -> (argument list -> 'result) -> 'curried =
 fun arity finish ->
  match arity with
  | 0 -> cast (finish [])
  | 1 -> cast (fun a -> finish [ a ])
  | 2 -> cast (fun a b -> finish [ a; b ])
  | 3 -> cast (fun a b c -> finish [ a; b; c ])
  | 4 -> cast (fun a b c d -> finish [ a; b; c; d ])
  | _ -> cast (fun a b c d -> (collect (arity - 4) (fun rest -> finish (a :: b :: c :: d :: rest)) : argument))

(* Takes the format's arguments, prints them, and gives the last state to [finish]. *)
let kprint finish device state format =
  let { pieces; arity; _ } = parse format in
  collect arity (fun arguments -> finish (print device state pieces arguments))

(* Takes the format's arguments and prints nothing. *)
let kignore finish state format = collect (parse format).arity (fun _ -> finish state)
