open CamlinternalFormat
module Scanner = CamlinternalScanner

module Scanning = struct
  type in_channel = Scanner.t

  type scanbuf = in_channel

  type file_name = string

  let from_string text =
    let position = ref (-1) in
    Scanner.create "unnamed character string" ~close:ignore (fun () ->
      incr position;
      if !position < String.length text then Char.code (String.unsafe_get text !position) else Scanner.ended)

  let from_function next =
    Scanner.create "unnamed function" ~close:ignore (fun () ->
      try Char.code (next ()) with End_of_file -> Scanner.ended)

  (* As in OCaml, a scanner reads this far ahead of what it has scanned. *)
  let chunk_size = 1024

  let of_channel name ~at_end channel =
    let chunk = Bytes.create chunk_size and position = ref 0 and filled = ref 0 in
    Scanner.create name
      ~close:(fun () -> close_in channel)
      (fun () ->
        if !position = !filled then begin
          filled := input channel chunk 0 chunk_size;
          position := 0
        end;
        if !filled = 0 then begin
          at_end channel;
          Scanner.ended
        end
        else begin
          incr position;
          Char.code (Bytes.unsafe_get chunk (!position - 1))
        end)

  let from_channel channel = of_channel "unnamed Stdlib input channel" ~at_end:ignore channel

  let stdin = of_channel "-" ~at_end:ignore stdin

  let open_in path = if path = "-" then stdin else of_channel path ~at_end:close_in (open_in path)

  let open_in_bin = open_in

  let from_file = open_in

  let from_file_bin = open_in

  let close_in (input : in_channel) = input.close ()

  let end_of_input = Scanner.at_end

  let beginning_of_input (input : in_channel) = input.chars = 0

  let name_of_input (input : in_channel) = input.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

exception Scan_failure of string

let quoted text = "\"" ^ String.escaped text ^ "\""

(* Checks that [text] is a format of the given shape, which [model] also has. *)
let check_format text ~shape ~model =
  match parse_text text with
  | exception Failure problem -> raise (Scan_failure problem)
  | parsed when parsed.shape = shape -> parsed
  | _ -> raise (Scan_failure ("bad input: format type mismatch between " ^ quoted text ^ " and " ^ quoted model))

(* Conversions *)

let bad_conversion letter = invalid_arg ("scanf: bad conversion \"%" ^ String.make 1 letter ^ "\"")

let limit_of = function
  | Absent -> Scanner.unlimited
  | Fixed limit -> limit
  | Starred -> bad_conversion '*'

let float input { letter; precision; _ } =
  let precision = limit_of precision in
  (match letter with
   | 'F' -> Scanner.float_literal input ~precision
   | 'h' | 'H' -> Scanner.hexadecimal_float input ~precision
   | _ -> Scanner.decimal_float input ~precision);
  float_of_string (Scanner.take_token input)

let token_of read input =
  read input;
  Scanner.take_token input

let is_member set char = String.unsafe_get set (Char.code char) = '1'

(* The value of a conversion that needs nothing but the input. *)
let scan_value (input : Scanner.t) conversion : argument =
  match conversion.kind with
  | Int -> cast (int_of_string (Scanner.integer input conversion.letter))
  | Int32 -> cast (Int32.of_string (Scanner.integer input conversion.letter))
  | Int64 -> cast (Int64.of_string (Scanner.integer input conversion.letter))
  | Nativeint -> cast (Nativeint.of_string (Scanner.integer input conversion.letter))
  | Float -> cast (float input conversion)
  | String when conversion.letter = 's' -> cast (token_of Scanner.word input)
  | String | Format | Substitution -> cast (token_of Scanner.string_literal input)
  | Char when conversion.letter = 'C' -> cast (token_of Scanner.char_literal input).[0]
  | Char -> cast (token_of (fun input -> Scanner.keep_as input (Scanner.peek input)) input).[0]
  | Next_char -> cast (Scanner.peek input)
  | Bool -> cast (Scanner.boolean input)
  | Char_set -> cast (token_of (fun input -> Scanner.keep_while input (is_member conversion.detail)) input)
  | Counter when conversion.letter = 'l' -> cast input.lines
  | Counter when conversion.letter = 'n' -> cast input.chars
  | Counter -> cast input.tokens
  | Printer | Action | Reader -> bad_conversion conversion.letter

let plain_word =
  {
    kind = String;
    letter = 's';
    width = Absent;
    precision = Absent;
    detail = "";
    alignment = Right;
    sign = '-';
    alternate = false;
    ignored = false;
  }

let plain_decimal = { plain_word with kind = Int; letter = 'd' }

(* In ["%s@:"], the directive names the character that ends the token. *)
let names_a_stop conversion directive =
  match (conversion.letter, directive) with
  | ('s' | '['), (Mark | Break _ | Size _) -> true
  | 's', (Label_start | Open_box _ | Open_tag _) -> true
  | _ -> false

(* Gives the scanned values, last first. *)
let rec scan (input : Scanner.t) pieces readers values =
  match pieces with
  | [] -> values
  | (Text text | Directive (text, _)) :: pieces ->
    for index = 0 to String.length text - 1 do
      Scanner.expect input (String.unsafe_get text index)
    done;
    scan input pieces readers values
  | Flush :: pieces ->
    if Scanner.at_end input then scan input pieces readers values else Scanner.fail "end of input not found"
  | Plain_int :: pieces -> scan_conversion input plain_decimal pieces readers values
  | Plain_string :: pieces -> scan_conversion input plain_word pieces readers values
  | Conversion conversion :: pieces -> scan_conversion input conversion pieces readers values

and scan_conversion input conversion pieces readers values =
  if conversion.alignment = Left && conversion.width <> Absent && not conversion.ignored then bad_conversion '-';
  input.budget <- limit_of conversion.width;
  if conversion.precision = Starred then bad_conversion '*';
  let add value = if conversion.ignored then values else value :: values in
  match (conversion.kind, pieces, readers) with
  | (String | Char_set), Directive (source, directive) :: pieces, _ when names_a_stop conversion directive ->
    if conversion.kind = String then Scanner.until input source.[1]
    else Scanner.accepted_until input source.[1] (is_member conversion.detail);
    let unmatched = Text (String.sub source 2 (String.length source - 2)) in
    scan input (unmatched :: pieces) readers (add (cast (Scanner.take_token input)))
  | Reader, _, reader :: readers -> scan input pieces readers (add ((cast reader) input))
  | (Format | Substitution), _, _ ->
    let text = scan_value input conversion in
    let format = check_format (cast text) ~shape:conversion.detail ~model:conversion.detail in
    scan input (if conversion.kind = Format then pieces else format.pieces @ pieces) readers (add text)
  | _ -> scan input pieces readers (add (scan_value input conversion))

(* Applies [receiver] to values given last first. *)
let rec apply (receiver : argument) (values : argument list) : argument =
  match values with
  | [] -> receiver
  | [ a ] -> (cast receiver) a
  | [ b; a ] -> (cast receiver) a b
  | [ c; b; a ] -> (cast receiver) a b c
  | last :: earlier -> (cast (apply receiver earlier)) last

let rec last_of = function
  | [] -> assert false
  | [ last ] -> last
  | _ :: rest -> last_of rest

let scan_format (input : Scanner.t) format ~on_success ~on_failure =
  let { pieces; readers; _ } = parse format in
  (* The readers come first, and the receiver after them. *)
  collect (readers + 1) (fun functions ->
    Buffer.clear input.token;
    match scan input pieces functions [] with
    | values -> on_success (last_of functions) values
    | exception Scanner.Mismatch problem -> on_failure input (Scan_failure problem)
    | exception ((Scan_failure _ | Failure _ | End_of_file) as failure) -> on_failure input failure
    | exception Invalid_argument problem -> invalid_arg (problem ^ " in format " ^ quoted (string_of_format format)))

let kscanf input on_failure format =
  scan_format input format ~on_success:(fun receiver values -> cast (apply receiver values)) ~on_failure

let report (input : Scanner.t) = function
  | Scan_failure problem | Failure problem ->
    raise (Scan_failure ("scanf: bad input at char number " ^ string_of_int input.chars ^ ": " ^ problem))
  | failure -> raise failure

let bscanf input format = kscanf input report format

let bscanf_opt input format =
  scan_format input format
    ~on_success:(fun receiver values -> Some (apply receiver values))
    ~on_failure:(fun _ _ -> None)

let ksscanf text on_failure format = kscanf (Scanning.from_string text) on_failure format

let sscanf text format = bscanf (Scanning.from_string text) format

let sscanf_opt text format = bscanf_opt (Scanning.from_string text) format

let scanf format = bscanf Scanning.stdin format

let scanf_opt format = bscanf_opt Scanning.stdin format

(* Formats as input *)

let format_from_string text model =
  ignore (check_format text ~shape:(parse model).shape ~model:(string_of_format model));
  cast text

let bscanf_format (input : Scanner.t) model receiver =
  input.budget <- Scanner.unlimited;
  match token_of Scanner.string_literal input with
  | text -> receiver (format_from_string text model)
  | exception Scanner.Mismatch problem -> raise (Scan_failure problem)

let sscanf_format text model receiver = bscanf_format (Scanning.from_string text) model receiver

let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" (fun plain -> plain)
