module Regexp = CamlinternalRegexp
module Syntax = CamlinternalRegexpSyntax

(* Parts of strings *)

let between text start stop = String.sub text start (stop - start)

let string_before text stop = between text 0 stop

let string_after text start = between text start (String.length text)

let first_chars = string_before

let last_chars text count = string_after text (String.length text - count)

(* Patterns *)

type regexp = Regexp.t

external hash : int -> int -> int -> string -> int = "caml_hash"

(* Programs often write [Str.regexp "..."] inside a loop, so recent patterns are remembered. *)
let remembering read =
  let recent = Array.make 64 None in
  fun source ->
    let place = hash 1 1 0 source land 63 in
    match recent.(place) with
    | Some (known, regexp) when known = source -> regexp
    | _ ->
      let regexp = Regexp.compile (read source) in
      recent.(place) <- Some (source, regexp);
      regexp

let regexp = remembering (Syntax.parse ~fold_case:false)

let regexp_case_fold = remembering (Syntax.parse ~fold_case:true)

let regexp_string = remembering (Syntax.literal ~fold_case:false)

let regexp_string_case_fold = remembering (Syntax.literal ~fold_case:true)

let quote text =
  let quoted = Buffer.create (String.length text) in
  let add char =
    if String.contains "$^\\.*+?[]" char then Buffer.add_char quoted '\\';
    Buffer.add_char quoted char
  in
  String.iter add text;
  Buffer.contents quoted

(* Matching *)

let last_match : Regexp.bounds ref = ref [||]

let () = CamlinternalDomain.keep_cell_per_domain last_match

let record bounds =
  last_match := bounds;
  Array.length bounds > 0

let check_position caller text position = if position < 0 || position > String.length text then invalid_arg caller

let string_match regexp text position =
  check_position "Str.string_match" text position;
  record (Regexp.match_at ~partial:false regexp text position)

let string_partial_match regexp text position =
  check_position "Str.string_partial_match" text position;
  record (Regexp.match_at ~partial:true regexp text position)

let finds regexp text position = record (Regexp.search_forward regexp text position)

let search_forward regexp text position =
  check_position "Str.search_forward" text position;
  if finds regexp text position then !last_match.(0) else raise Not_found

let search_backward regexp text position =
  check_position "Str.search_backward" text position;
  if record (Regexp.search_backward regexp text position) then !last_match.(0) else raise Not_found

(* The last match *)

let is_group group = group >= 0 && group < Array.length !last_match / 2

let took_part group = !last_match.(2 * group) >= 0 && !last_match.((2 * group) + 1) >= 0

let bound caller group side =
  if not (is_group group) then invalid_arg caller
  else if took_part group then !last_match.((2 * group) + side)
  else raise Not_found

let group_beginning group = bound "Str.group_beginning" group 0

let group_end group = bound "Str.group_end" group 1

let match_beginning () = group_beginning 0

let match_end () = group_end 0

let matched_group group text =
  let start = bound "Str.matched_group" group 0 in
  between text start (group_end group)

let matched_string text = matched_group 0 text

(* Replacement *)

let expand_escape text = function
  | '\\' -> "\\"
  | '0' .. '9' as digit ->
    let group = Char.code digit - Char.code '0' in
    if is_group group && took_part group then matched_group group text
    else failwith "Str.replace: reference to unmatched group"
  | char -> "\\" ^ String.make 1 char

let replace_matched template text =
  let rec from start expanded =
    match String.index_from_opt template start '\\' with
    | None -> expanded ^ string_after template start
    | Some escape when escape + 1 = String.length template -> failwith "Str.replace: illegal backslash sequence"
    | Some escape ->
      from (escape + 2) (expanded ^ between template start escape ^ expand_escape text template.[escape + 1])
  in
  from 0 ""

let substitute_first regexp replacement text =
  if finds regexp text 0 then
    let start = match_beginning () and stop = match_end () in
    string_before text start ^ replacement text ^ string_after text stop
  else text

let global_substitute regexp replacement text =
  let result = Buffer.create (String.length text) in
  let rec from ~copied position =
    if position <= String.length text && finds regexp text position then begin
      (* [replacement] may match something else. *)
      let start = !last_match.(0) and stop = !last_match.(1) in
      Buffer.add_substring result text copied (start - copied);
      Buffer.add_string result (replacement text);
      from ~copied:stop (if stop = start then stop + 1 else stop)
    end
    else if Buffer.length result = 0 then string_after text copied
    else begin
      Buffer.add_substring result text copied (String.length text - copied);
      Buffer.contents result
    end
  in
  from ~copied:0 0

let replacing_with template = if String.contains template '\\' then replace_matched template else fun _ -> template

let replace_first regexp template text = substitute_first regexp (replacing_with template) text

let global_replace regexp template text = global_substitute regexp (replacing_with template) text

(* Splitting. Each loop counts down the pieces that it may still make, and never gets to 1 when there is no limit. *)

(* An empty match at [position] itself does not count, or the pieces would never end. *)
let finds_delimiter regexp text position =
  finds regexp text position
  && (!last_match.(1) > position || (position < String.length text && finds regexp text (position + 1)))

let pieces ~keeps_empty_end regexp text start limit =
  let rec from start limit earlier =
    if start = String.length text && not keeps_empty_end then earlier
    else if limit <> 1 && finds_delimiter regexp text start then
      from !last_match.(1) (limit - 1) (between text start !last_match.(0) :: earlier)
    else string_after text start :: earlier
  in
  List.rev (from start limit [])

let bounded_split regexp text limit =
  let start = if string_match regexp text 0 then match_end () else 0 in
  pieces ~keeps_empty_end:false regexp text start limit

let split regexp text = bounded_split regexp text 0

let bounded_split_delim regexp text limit = if text = "" then [] else pieces ~keeps_empty_end:true regexp text 0 limit

let split_delim regexp text = bounded_split_delim regexp text 0

type split_result =
  | Text of string
  | Delim of string

let bounded_full_split regexp text limit =
  let rec from start limit earlier =
    if start = String.length text then earlier
    else if limit <> 1 && finds_delimiter regexp text start then
      let found = match_beginning () in
      let earlier = if found > start then Text (between text start found) :: earlier else earlier in
      from (match_end ()) (limit - 1) (Delim (matched_string text) :: earlier)
    else Text (string_after text start) :: earlier
  in
  List.rev (from 0 limit [])

let full_split regexp text = bounded_full_split regexp text 0
