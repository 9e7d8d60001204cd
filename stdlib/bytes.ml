include CamlinternalText

type t = bytes

external length : bytes -> int = "%bytes_length"

external get : bytes -> int -> char = "%bytes_safe_get"

external set : bytes -> int -> char -> unit = "%bytes_safe_set"

external create : int -> bytes = "caml_create_bytes"

external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"

external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"

external unsafe_set_byte : bytes -> int -> int -> unit = "%bytes_unsafe_set"

external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "caml_blit_bytes"

external unsafe_fill : bytes -> int -> int -> char -> unit = "caml_fill_bytes"

external unsafe_sub_string : bytes -> int -> int -> string = "camlet_bytes_sub_string"

external of_string : string -> bytes = "camlet_bytes_copy_string"

external to_string : bytes -> string = "%bytes_to_string"

external unsafe_of_string : string -> bytes = "%bytes_of_string"

external unsafe_to_string : bytes -> string = "%bytes_to_string"

external equal : t -> t -> bool = "%equal"

external compare : t -> t -> int = "%compare"

external escape_string : string -> string = "camlet_string_escaped"

let empty = create 0

let make count char =
  let bytes = create count in
  unsafe_fill bytes 0 count char;
  bytes

let init count f =
  let bytes = create count in
  for position = 0 to count - 1 do
    unsafe_set bytes position (f position)
  done;
  bytes

let copy bytes = unsafe_sub bytes 0 (length bytes)

let sub_string bytes start count =
  check_sub bytes start count;
  unsafe_sub_string bytes start count

let add_sizes a b =
  let sum = a + b in
  if (a < 0) = (b < 0) && (sum < 0) <> (a < 0) then invalid_arg "Bytes.extend" else sum

let extend bytes left right =
  let result = create (add_sizes (add_sizes (length bytes) left) right) in
  let start = max 0 (-left) and offset = max 0 left in
  let kept = min (length bytes - start) (length result - offset) in
  if kept > 0 && left > min_int then unsafe_blit bytes start result offset kept;
  result

let fill bytes start count char =
  if is_range ~size:(length bytes) start count then unsafe_fill bytes start count char
  else invalid_arg "String.fill / Bytes.fill"

let blit source start target offset count =
  if is_range ~size:(length source) start count && is_range ~size:(length target) offset count then
    unsafe_blit source start target offset count
  else invalid_arg "Bytes.blit"

(* Copies all of [part] to [offset], and gives the position after it. *)
let put part target offset =
  unsafe_blit part 0 target offset (length part);
  offset + length part

let concat separator = function
  | [] -> empty
  | first :: rest ->
    let rec measure total = function
      | [] -> total
      | part :: rest -> measure (total + length separator + length part) rest
    in
    let result = create (measure (length first) rest) in
    let rec copy_from offset = function
      | [] -> result
      | part :: rest -> copy_from (put part result (put separator result offset)) rest
    in
    copy_from (put first result 0) rest

let cat left right = concat empty [ left; right ]

let map f bytes = init (length bytes) (fun position -> f (unsafe_get bytes position))

let mapi f bytes = init (length bytes) (fun position -> f position (unsafe_get bytes position))

let escaped bytes = of_string (escape_string (to_string bytes))

let unsafe_escape = escaped

let uppercase_ascii bytes = map Char.uppercase_ascii bytes

let lowercase_ascii bytes = map Char.lowercase_ascii bytes

let change_first change bytes =
  let result = copy bytes in
  if length result > 0 then unsafe_set result 0 (change (unsafe_get result 0));
  result

let capitalize_ascii bytes = change_first Char.uppercase_ascii bytes

let uncapitalize_ascii bytes = change_first Char.lowercase_ascii bytes

let of_seq = bytes_of_seq

(* Binary integers *)

(* Stores the low [count] bytes of [value]. *)
let store order bytes position count value =
  for step = 0 to count - 1 do
    let offset = if order = Little_endian then step else count - 1 - step in
    unsafe_set_byte bytes (position + offset) ((value asr (8 * step)) land 0xFF)
  done

let set_integer order bytes position count value =
  check_access bytes position count;
  store order bytes position count value

let set_uint8 bytes position value =
  check_access bytes position 1;
  unsafe_set_byte bytes position (value land 0xFF)

let set_int8 = set_uint8

let set_uint16_be bytes position value = set_integer Big_endian bytes position 2 value

let set_uint16_le bytes position value = set_integer Little_endian bytes position 2 value

let set_uint16_ne = set_uint16_le

let set_int16_be = set_uint16_be

let set_int16_le = set_uint16_le

let set_int16_ne = set_uint16_le

let set_int32_be bytes position value = set_integer Big_endian bytes position 4 (Int32.to_int value)

let set_int32_le bytes position value = set_integer Little_endian bytes position 4 (Int32.to_int value)

let set_int32_ne = set_int32_le

let set_int64 order bytes position value =
  check_access bytes position 8;
  let high = Int64.to_int (Int64.shift_right value 32) and low = Int64.to_int (Int64.logand value 0xFFFF_FFFFL) in
  store order bytes position 4 (if order = Big_endian then high else low);
  store order bytes (position + 4) 4 (if order = Big_endian then low else high)

let set_int64_be bytes position value = set_int64 Big_endian bytes position value

let set_int64_le bytes position value = set_int64 Little_endian bytes position value

let set_int64_ne = set_int64_le

(* Unicode *)

let set_utf_8_uchar bytes position uchar =
  let code = Uchar.to_int uchar in
  match Uchar.utf_8_byte_length uchar with
  | 1 ->
    set_uint8 bytes position code;
    1
  | count when position > length bytes - count -> 0
  | count ->
    (* The lead byte starts with as many one bits as the sequence has bytes. *)
    set_uint8 bytes position ((0xF00 lsr count) lor (code lsr (6 * (count - 1))));
    for step = 1 to count - 1 do
      unsafe_set_byte bytes (position + step) (0x80 lor ((code lsr (6 * (count - 1 - step))) land 0x3F))
    done;
    count

let set_utf_16_uchar order bytes position uchar =
  check_access bytes position 1;
  let code = Uchar.to_int uchar in
  match Uchar.utf_16_byte_length uchar with
  | count when position > length bytes - count -> 0
  | 2 ->
    store order bytes position 2 code;
    2
  | _ ->
    store order bytes position 2 (0xD800 + ((code - 0x10000) lsr 10));
    store order bytes (position + 2) 2 (0xDC00 + (code land 0x3FF));
    4

let set_utf_16be_uchar bytes position uchar = set_utf_16_uchar Big_endian bytes position uchar

let set_utf_16le_uchar bytes position uchar = set_utf_16_uchar Little_endian bytes position uchar
