(* The primitives of src/runtime/primitives/strings.ts know these fields, in this order. *)
type t = {
  mutable storage : bytes;
  mutable used : int;
  hint : int; (* The capacity to jump to when the first, small storage is full. *)
}

(* Lengthens the buffer, and gives the position of the new bytes. It may replace [storage]. *)
external extend : t -> int -> int = "camlet_buffer_extend"

external add_char : t -> char -> unit = "camlet_buffer_add_char"

external add_string : t -> string -> unit = "camlet_buffer_add_string"

external unsafe_sub_string : bytes -> int -> int -> string = "camlet_bytes_sub_string"

external unsafe_sub_text : 'text -> int -> int -> 'text = "camlet_text_sub"

external string_length : string -> int = "%string_length"

external char_at : string -> int -> char = "%string_safe_get"

external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "caml_blit_string"

(* Larger byte sequences cost the host far more to allocate, and many buffers never outgrow this. *)
let first_capacity = 64

let largest_hint = 1 lsl 20

let create size = { storage = Bytes.create first_capacity; used = 0; hint = max 0 (min size largest_hint) }

let length buffer = buffer.used

let check_range caller ~size start count = if start < 0 || count < 0 || count > size - start then invalid_arg caller

(* Reading *)

let contents buffer = unsafe_sub_string buffer.storage 0 buffer.used

let to_bytes buffer = unsafe_sub_text buffer.storage 0 buffer.used

let sub buffer start count =
  check_range "Buffer.sub" ~size:buffer.used start count;
  unsafe_sub_string buffer.storage start count

let blit buffer start target offset count =
  check_range "Buffer.blit" ~size:buffer.used start count;
  check_range "Buffer.blit" ~size:(Bytes.length target) offset count;
  Bytes.unsafe_blit buffer.storage start target offset count

let nth buffer position =
  check_range "Buffer.nth" ~size:buffer.used position 1;
  Bytes.unsafe_get buffer.storage position

let output_buffer channel buffer = output channel buffer.storage 0 buffer.used

let rec sequence_from position item buffer () =
  if position >= buffer.used then Seq.Nil
  else Seq.Cons (item position (Bytes.unsafe_get buffer.storage position), sequence_from (position + 1) item buffer)

let to_seq buffer = sequence_from 0 (fun _ char -> char) buffer

let to_seqi buffer = sequence_from 0 (fun position char -> (position, char)) buffer

(* Shortening *)

let clear buffer = buffer.used <- 0

let reset buffer =
  buffer.used <- 0;
  if Bytes.length buffer.storage > max first_capacity buffer.hint then buffer.storage <- Bytes.create first_capacity

let truncate buffer count =
  check_range "Buffer.truncate" ~size:buffer.used 0 count;
  buffer.used <- count

(* Appending *)

let add_substring buffer text start count =
  check_range "Buffer.add_substring" ~size:(string_length text) start count;
  let position = extend buffer count in
  unsafe_blit_string text start buffer.storage position count

let add_subbytes buffer bytes start count =
  check_range "Buffer.add_subbytes" ~size:(Bytes.length bytes) start count;
  let position = extend buffer count in
  Bytes.unsafe_blit bytes start buffer.storage position count

let add_bytes buffer bytes = add_subbytes buffer bytes 0 (Bytes.length bytes)

let add_buffer buffer other = add_subbytes buffer other.storage 0 other.used

let rec add_seq buffer chars =
  match chars () with
  | Seq.Nil -> ()
  | Seq.Cons (char, rest) ->
    add_char buffer char;
    add_seq buffer rest

let of_seq chars =
  let buffer = create 0 in
  add_seq buffer chars;
  buffer

(* A chunk at a time, so that asking for far more than the channel holds allocates little. *)
let rec add_channel buffer channel count =
  if count < 0 then invalid_arg "Buffer.add_channel";
  if count > 0 then begin
    let wanted = min count 65536 in
    let position = extend buffer wanted in
    buffer.used <- position;
    let received = input channel buffer.storage position wanted in
    if received = 0 then raise End_of_file;
    buffer.used <- position + received;
    add_channel buffer channel (count - received)
  end

let add_encoded set count buffer value =
  let position = extend buffer count in
  ignore (set buffer.storage position value)

let add_utf_8_uchar buffer uchar = add_encoded Bytes.set_utf_8_uchar (Uchar.utf_8_byte_length uchar) buffer uchar

let add_utf_16le_uchar buffer uchar = add_encoded Bytes.set_utf_16le_uchar (Uchar.utf_16_byte_length uchar) buffer uchar

let add_utf_16be_uchar buffer uchar = add_encoded Bytes.set_utf_16be_uchar (Uchar.utf_16_byte_length uchar) buffer uchar

let add_uint8 buffer value = add_char buffer (Char.unsafe_chr (value land 0xFF))

let add_int8 = add_uint8

let add_uint16_be buffer value = add_encoded Bytes.set_uint16_be 2 buffer value

let add_uint16_le buffer value = add_encoded Bytes.set_uint16_le 2 buffer value

let add_uint16_ne = add_uint16_le

let add_int16_be = add_uint16_be

let add_int16_le = add_uint16_le

let add_int16_ne = add_uint16_le

let add_int32_be buffer value = add_encoded Bytes.set_int32_be 4 buffer value

let add_int32_le buffer value = add_encoded Bytes.set_int32_le 4 buffer value

let add_int32_ne = add_int32_le

let add_int64_be buffer value = add_encoded Bytes.set_int64_be 8 buffer value

let add_int64_le buffer value = add_encoded Bytes.set_int64_le 8 buffer value

let add_int64_ne = add_int64_le

(* Substitution *)

(* The variable that starts at [start], just after a dollar sign, and the position after it. *)
let variable_at template start =
  let size = string_length template in
  let rec name_end position =
    match if position < size then char_at template position else ' ' with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> name_end (position + 1)
    | _ -> position
  in
  let rec bracketed opener closer depth position =
    if position = size then None
    else
      let char = char_at template position in
      let depth = if char = opener then depth + 1 else if char = closer then depth - 1 else depth in
      if depth = 0 then Some (unsafe_sub_text template (start + 1) (position - start - 1), position + 1)
      else bracketed opener closer depth (position + 1)
  in
  match if start < size then char_at template start else ' ' with
  | '(' -> bracketed '(' ')' 0 start
  | '{' -> bracketed '{' '}' 0 start
  | _ ->
    let stop = name_end start in
    if stop = start then None else Some (unsafe_sub_text template start (stop - start), stop)

let add_substitute buffer lookup template =
  let size = string_length template in
  let rec copy_from position =
    if position < size then
      match char_at template position with
      | '\\' when position + 1 < size && char_at template (position + 1) = '$' ->
        add_char buffer '$';
        copy_from (position + 2)
      | char -> (
        match if char = '$' then variable_at template (position + 1) else None with
        | Some (name, after) ->
          add_string buffer (lookup name);
          copy_from after
        | None ->
          add_char buffer char;
          copy_from (position + 1))
  in
  copy_from 0
