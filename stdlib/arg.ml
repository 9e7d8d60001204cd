type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string

type doc = string

type usage_msg = string

type anon_fun = string -> unit

exception Help of string

exception Bad of string

let current = ref 0

let split_at text position =
  (String.sub text 0 position, String.sub text (position + 1) (String.length text - position - 1))

let find_spec key options = List.find_map (fun (name, spec, _) -> if name = key then Some spec else None) options

(* Usage messages *)

(* Ends parsing. [parse_all] turns it into [Help], once it has the usage message. *)
exception Help_requested

let with_help options =
  let help key =
    match find_spec key options with
    | Some _ -> []
    | None -> [ (key, Unit (fun () -> raise Help_requested), " Display this list of options") ]
  in
  options @ help "-help" @ help "--help"

let describe_option (key, spec, doc) =
  match spec with
  | _ when doc = "" -> ""
  | Symbol ([], _) -> "  " ^ key ^ " <none>" ^ doc ^ "\n"
  | Symbol (choices, _) -> "  " ^ key ^ " {" ^ String.concat "|" choices ^ "}" ^ doc ^ "\n"
  | _ -> "  " ^ key ^ " " ^ doc ^ "\n"

let usage_string options message = message ^ "\n" ^ String.concat "" (List.map describe_option (with_help options))

let usage options message = prerr_string (usage_string options message)

(* A doc is the name of the option's argument, then a tab or else spaces, then the description. *)
let description_start doc =
  let rec skip_spaces position =
    if position < String.length doc && doc.[position] = ' ' then skip_spaces (position + 1) else position
  in
  match (String.index_opt doc '\t', String.index_opt doc ' ') with
  | Some separator, _ | None, Some separator -> skip_spaces (separator + 1)
  | None, None -> String.length doc

let without_tab doc =
  match String.index_opt doc '\t' with
  | None -> doc
  | Some tab ->
    let name, description = split_at doc tab in
    name ^ " " ^ description

let heading_width (key, spec, doc) =
  match spec with
  | Symbol _ -> String.length key
  | _ -> String.length key + description_start doc

let align_option column ((key, spec, doc) as option) =
  let start = description_start doc and plain = without_tab doc in
  let spaces count = String.make (max 0 count) ' ' in
  match spec with
  | _ when doc = "" -> option
  | Symbol _ -> (key, spec, "\n" ^ spaces (max 0 (column - start) + 3) ^ plain)
  | _ ->
    let description = String.sub plain start (String.length plain - start) in
    (key, spec, String.sub plain 0 start ^ spaces (column - heading_width option) ^ description)

let align ?(limit = max_int) options =
  let options = with_help options in
  let widest = List.fold_left (fun widest option -> max widest (heading_width option)) 0 options in
  List.map (align_option (min widest limit)) options

(* Parsing *)

type cursor = { position : int ref; words : string array ref; may_expand : bool }

let has_next cursor = !(cursor.position) + 1 < Array.length !(cursor.words)

let next_word cursor = !(cursor.words).(!(cursor.position) + 1)

let take_word cursor =
  let word = next_word cursor in
  incr cursor.position;
  word

let insert_words cursor added =
  let words = !(cursor.words) and split = !(cursor.position) + 1 in
  cursor.words := Array.concat [ Array.sub words 0 split; added; Array.sub words split (Array.length words - split) ]

(* Obeys the option written as [word]. [attached] is its argument when it was written [key=argument]. *)
let rec obey cursor word attached spec =
  let reject argument expected =
    raise (Bad ("wrong argument '" ^ argument ^ "'; option '" ^ word ^ "' expects " ^ expected))
  in
  let without_argument () = Option.iter (fun argument -> reject argument "no argument") attached in
  let with_argument expected convert action =
    let argument =
      match attached with
      | Some argument -> argument
      | None when has_next cursor -> next_word cursor
      | None -> raise (Bad ("option '" ^ word ^ "' needs an argument"))
    in
    (match convert argument with
     | Some value -> action value
     | None -> reject argument expected);
    if attached = None then incr cursor.position
  in
  match spec with
  | Unit action ->
    without_argument ();
    action ()
  | Set flag -> obey cursor word attached (Unit (fun () -> flag := true))
  | Clear flag -> obey cursor word attached (Unit (fun () -> flag := false))
  | Bool action -> with_argument "a boolean" bool_of_string_opt action
  | String action -> with_argument "a string" Option.some action
  | Int action -> with_argument "an integer" int_of_string_opt action
  | Float action -> with_argument "a float" float_of_string_opt action
  | Set_string cell -> obey cursor word attached (String (( := ) cell))
  | Set_int cell -> obey cursor word attached (Int (( := ) cell))
  | Set_float cell -> obey cursor word attached (Float (( := ) cell))
  | Symbol (choices, action) ->
    let listed = if choices = [] then "<none>" else String.concat " " choices in
    with_argument ("one of: " ^ listed) (fun argument -> List.find_opt (String.equal argument) choices) action
  | Tuple specs ->
    without_argument ();
    List.iter (obey cursor word None) specs
  | Rest action ->
    without_argument ();
    while has_next cursor do
      action (next_word cursor);
      incr cursor.position
    done
  | Rest_all action ->
    without_argument ();
    let rec take_all taken = if has_next cursor then take_all (take_word cursor :: taken) else List.rev taken in
    action (take_all [])
  | Expand expand ->
    if not cursor.may_expand then invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic";
    let added = ref [||] in
    with_argument "a string" Option.some (fun argument -> added := expand argument);
    insert_words cursor !added

let parse_word cursor options anonymous word =
  let unknown () =
    if word = "-help" || word = "--help" then raise Help_requested else raise (Bad ("unknown option '" ^ word ^ "'"))
  in
  if not (String.starts_with ~prefix:"-" word) then anonymous word
  else
    match (find_spec word options, String.index_opt word '=') with
    | Some spec, _ -> obey cursor word None spec
    | None, None -> unknown ()
    | None, Some equals -> (
      let key, argument = split_at word equals in
      match find_spec key options with
      | Some spec -> obey cursor word (Some argument) spec
      | None -> unknown ())

let parse_all cursor options anonymous message =
  let first = !(cursor.position) in
  let program = if first < Array.length !(cursor.words) then !(cursor.words).(first) else "(?)" in
  try
    while has_next cursor do
      parse_word cursor !options anonymous (take_word cursor)
    done;
    incr cursor.position
  with
  | Help_requested -> raise (Help (usage_string !options message))
  | Bad problem -> raise (Bad (program ^ ": " ^ problem ^ ".\n" ^ usage_string !options message))

let parse_and_expand_argv_dynamic position words options anonymous message =
  parse_all { position; words; may_expand = true } options anonymous message

let parse_argv_dynamic ?(current = current) words options anonymous message =
  parse_all { position = current; words = ref words; may_expand = false } options anonymous message

let parse_argv ?current words options anonymous message =
  parse_argv_dynamic ?current words (ref options) anonymous message

let exit_unless_parsed parse =
  try parse () with
  | Help text ->
    print_string text;
    exit 0
  | Bad text ->
    prerr_string text;
    exit 2

let parse_dynamic options anonymous message =
  exit_unless_parsed (fun () -> parse_argv_dynamic Sys.argv options anonymous message)

let parse options anonymous message = parse_dynamic (ref options) anonymous message

let parse_expand options anonymous message =
  exit_unless_parsed (fun () ->
    parse_and_expand_argv_dynamic (ref !current) (ref Sys.argv) (ref options) anonymous message)

(* Files of arguments *)

let read_words terminator path =
  let text = In_channel.with_open_bin path In_channel.input_all in
  match List.rev (String.split_on_char terminator text) with
  | "" :: reversed | reversed -> Array.of_list (List.rev reversed)

let without_return line =
  if String.ends_with ~suffix:"\r" line then String.sub line 0 (String.length line - 1) else line

let read_arg path = Array.map without_return (read_words '\n' path)

let read_arg0 path = read_words '\000' path

let write_words terminator path words =
  Out_channel.with_open_bin path (fun channel ->
    Array.iter (fun word -> output_string channel (word ^ terminator)) words)

let write_arg path words = write_words "\n" path words

let write_arg0 path words = write_words "\000" path words
