(* What String and Bytes share: everything that only reads its text, or cuts pieces from it.

   A ['text] is a string or a byte sequence. The primitives accept both, and the interfaces of the two modules each
   narrow these functions to their own type. *)

external text_length : 'text -> int = "camlet_text_length"

external char_at : 'text -> int -> char = "camlet_text_get"

external byte_at : 'text -> int -> int = "camlet_text_get"

external unsafe_sub : 'text -> int -> int -> 'text = "camlet_text_sub"

(* Gives -1 when the character is absent. *)
external search_forward : 'text -> int -> char -> int = "camlet_text_index"

external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "caml_blit_string"

external create_bytes : int -> bytes = "caml_create_bytes"

external set_char : bytes -> int -> char -> unit = "%bytes_unsafe_set"

external blit_bytes : bytes -> int -> bytes -> int -> int -> unit = "caml_blit_bytes"

let is_range ~size start count = start >= 0 && count >= 0 && count <= size - start

let check_access text position count =
  if position < 0 || position > text_length text - count then invalid_arg "index out of bounds"

let check_sub text start count =
  if not (is_range ~size:(text_length text) start count) then invalid_arg "String.sub / Bytes.sub"

let blit_string source start target offset count =
  if is_range ~size:(text_length source) start count && is_range ~size:(text_length target) offset count then
    unsafe_blit_string source start target offset count
  else invalid_arg "String.blit / Bytes.blit_string"

(* Pieces *)

let sub text start count =
  check_sub text start count;
  unsafe_sub text start count

let split_on_char separator text =
  let fields = ref [] and stop = ref (text_length text) in
  for position = text_length text - 1 downto 0 do
    if char_at text position = separator then begin
      fields := unsafe_sub text (position + 1) (!stop - position - 1) :: !fields;
      stop := position
    end
  done;
  unsafe_sub text 0 !stop :: !fields

let is_trimmed = function
  | ' ' | '\t' | '\n' | '\012' | '\r' -> true
  | _ -> false

let trim text =
  let start = ref 0 and stop = ref (text_length text) in
  while !start < !stop && is_trimmed (char_at text !start) do incr start done;
  while !start < !stop && is_trimmed (char_at text (!stop - 1)) do decr stop done;
  unsafe_sub text !start (!stop - !start)

(* Traversals *)

let iter f text =
  for position = 0 to text_length text - 1 do
    f (char_at text position)
  done

let iteri f text =
  for position = 0 to text_length text - 1 do
    f position (char_at text position)
  done

let fold_left f initial text =
  let result = ref initial in
  for position = 0 to text_length text - 1 do
    result := f !result (char_at text position)
  done;
  !result

let fold_right f text initial =
  let result = ref initial in
  for position = text_length text - 1 downto 0 do
    result := f (char_at text position) !result
  done;
  !result

let rec any_gives (wanted : bool) test text position =
  position < text_length text && (test (char_at text position) = wanted || any_gives wanted test text (position + 1))

let exists test text = any_gives true test text 0

let for_all test text = not (any_gives false test text 0)

let to_seq text =
  let rec from position () =
    if position < text_length text then Seq.Cons (char_at text position, from (position + 1)) else Seq.Nil
  in
  from 0

let to_seqi text =
  let rec from position () =
    if position < text_length text then Seq.Cons ((position, char_at text position), from (position + 1)) else Seq.Nil
  in
  from 0

let bytes_of_seq chars =
  let doubled storage count =
    let larger = create_bytes (2 * count) in
    blit_bytes storage 0 larger 0 count;
    larger
  in
  let rec gather storage count chars =
    match chars () with
    | Seq.Nil -> unsafe_sub storage 0 count
    | Seq.Cons (char, rest) ->
      let storage = if count < text_length storage then storage else doubled storage count in
      set_char storage count char;
      gather storage (count + 1) rest
  in
  gather (create_bytes 32) 0 chars

(* Searching *)

let rec agrees_from index part text offset =
  index = text_length part
  || (char_at part index = char_at text (offset + index) && agrees_from (index + 1) part text offset)

let starts_with ~prefix text = text_length prefix <= text_length text && agrees_from 0 prefix text 0

let ends_with ~suffix text =
  let offset = text_length text - text_length suffix in
  offset >= 0 && agrees_from 0 suffix text offset

let rec search_backward text position char =
  if position < 0 || char_at text position = char then position else search_backward text (position - 1) char

let bad_start name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)

let checked_forward name text start char =
  if start < 0 || start > text_length text then bad_start name else search_forward text start char

let checked_backward name text start char =
  if start < -1 || start >= text_length text then bad_start name else search_backward text start char

let or_not_found position = if position < 0 then raise Not_found else position

let or_none position = if position < 0 then None else Some position

let index text char = or_not_found (search_forward text 0 char)

let index_opt text char = or_none (search_forward text 0 char)

let index_from text start char = or_not_found (checked_forward "index_from" text start char)

let index_from_opt text start char = or_none (checked_forward "index_from_opt" text start char)

let rindex text char = or_not_found (search_backward text (text_length text - 1) char)

let rindex_opt text char = or_none (search_backward text (text_length text - 1) char)

let rindex_from text start char = or_not_found (checked_backward "rindex_from" text start char)

let rindex_from_opt text start char = or_none (checked_backward "rindex_from_opt" text start char)

let contains text char = search_forward text 0 char >= 0

let contains_from text start char = checked_forward "contains_from" text start char >= 0

let rcontains_from text start char =
  if start < 0 then bad_start "rcontains_from" else checked_backward "rcontains_from" text start char >= 0

(* Binary integers. The native order is little-endian. *)

type byte_order = Big_endian | Little_endian

(* The unsigned integer in [count] bytes, at most four. *)
let unsigned_at order text position count =
  let value = ref 0 in
  for step = 0 to count - 1 do
    let offset = if order = Big_endian then step else count - 1 - step in
    value := (!value * 256) + byte_at text (position + offset)
  done;
  !value

let get_unsigned order text position count =
  check_access text position count;
  unsigned_at order text position count

let signed ~limit value = if value < limit then value else value - (2 * limit)

let get_uint8 text position =
  check_access text position 1;
  byte_at text position

let get_int8 text position = signed ~limit:0x80 (get_uint8 text position)

let get_uint16_be text position = get_unsigned Big_endian text position 2

let get_uint16_le text position = get_unsigned Little_endian text position 2

let get_uint16_ne = get_uint16_le

let get_int16_be text position = signed ~limit:0x8000 (get_uint16_be text position)

let get_int16_le text position = signed ~limit:0x8000 (get_uint16_le text position)

let get_int16_ne = get_int16_le

let get_int32_be text position = Int32.of_int (get_unsigned Big_endian text position 4)

let get_int32_le text position = Int32.of_int (get_unsigned Little_endian text position 4)

let get_int32_ne = get_int32_le

let get_int64 order text position =
  check_access text position 8;
  let first = Int64.of_int (unsigned_at order text position 4) in
  let second = Int64.of_int (unsigned_at order text (position + 4) 4) in
  if order = Big_endian then Int64.logor (Int64.shift_left first 32) second
  else Int64.logor (Int64.shift_left second 32) first

let get_int64_be text position = get_int64 Big_endian text position

let get_int64_le text position = get_int64 Little_endian text position

let get_int64_ne = get_int64_le

(* Unicode *)

let decoded length code = Uchar.utf_decode length (Uchar.unsafe_of_int code)

(* Reads continuation bytes, of which the next must lie between [low] and [high], until [length] bytes are read. *)
let rec continue_utf_8 text position ~length ~read ~low ~high code =
  if read = length then decoded length code
  else
    let byte = if position + read < text_length text then byte_at text (position + read) else 0 in
    if byte < low || byte > high then Uchar.utf_decode_invalid read
    else continue_utf_8 text position ~length ~read:(read + 1) ~low:0x80 ~high:0xBF ((code lsl 6) lor (byte land 0x3F))

let get_utf_8_uchar text position =
  let lead = get_uint8 text position in
  match Uchar.utf_8_decode_length_of_byte (char_at text position) with
  | 0 -> Uchar.utf_decode_invalid 1
  | 1 -> decoded 1 lead
  | length ->
    (* These bounds rule out overlong forms, surrogates and codes past U+10FFFF. *)
    let low = if lead = 0xE0 then 0xA0 else if lead = 0xF0 then 0x90 else 0x80 in
    let high = if lead = 0xED then 0x9F else if lead = 0xF4 then 0x8F else 0xBF in
    continue_utf_8 text position ~length ~read:1 ~low ~high (lead land (0x7F lsr length))

let get_utf_16_uchar order text position =
  check_access text position 1;
  let available = text_length text - position in
  if available < 2 then Uchar.utf_decode_invalid available
  else
    let first = unsigned_at order text position 2 in
    if first < 0xD800 || first > 0xDFFF then decoded 2 first
    else if first >= 0xDC00 then Uchar.utf_decode_invalid 2
    else if available < 4 then Uchar.utf_decode_invalid available
    else
      let second = unsigned_at order text (position + 2) 2 in
      if second < 0xDC00 || second > 0xDFFF then Uchar.utf_decode_invalid 2
      else decoded 4 (0x10000 + ((first - 0xD800) lsl 10) + (second - 0xDC00))

let get_utf_16be_uchar text position = get_utf_16_uchar Big_endian text position

let get_utf_16le_uchar text position = get_utf_16_uchar Little_endian text position

let rec is_valid_from position decode text =
  position >= text_length text
  ||
  let result = decode text position in
  Uchar.utf_decode_is_valid result && is_valid_from (position + Uchar.utf_decode_length result) decode text

let is_valid_utf_8 text = is_valid_from 0 get_utf_8_uchar text

let is_valid_utf_16be text = is_valid_from 0 get_utf_16be_uchar text

let is_valid_utf_16le text = is_valid_from 0 get_utf_16le_uchar text
