(** Bytes, with labelled arguments. *)

(** The number of bytes. *)
external length : bytes -> int = "%bytes_length"

(** The byte at a position. Raises [Invalid_argument] out of bounds. *)
external get : bytes -> int -> char = "%bytes_safe_get"

(** Replaces the byte at a position. Raises [Invalid_argument] out of bounds. *)
external set : bytes -> int -> char -> unit = "%bytes_safe_set"

(** A new sequence of the given length, with unspecified contents. *)
external create : int -> bytes = "caml_create_bytes"

(** The given number of copies of a character. *)
val make : int -> char -> bytes

(** Built by calling the function on each position, from 0 up. *)
val init : int -> f:(int -> char) -> bytes

(** Has no bytes. *)
val empty : bytes

(** A new sequence with the same bytes. *)
val copy : bytes -> bytes

(** A copy of the string, as bytes. *)
external of_string : string -> bytes = "camlet_bytes_copy_string"

(** A copy of the bytes, as a string. *)
external to_string : bytes -> string = "%bytes_to_string"

(** The part with the given start and length. Raises [Invalid_argument] on a bad range. *)
val sub : bytes -> pos:int -> len:int -> bytes

(** As [sub], giving a string. *)
val sub_string : bytes -> pos:int -> len:int -> string

(** A copy with bytes added, or for a negative count removed, on the left and on the right. *)
val extend : bytes -> left:int -> right:int -> bytes

(** Sets every byte of the range with the given start and length. *)
val fill : bytes -> pos:int -> len:int -> char -> unit

(** Copies from a source and position to a target and position, for a length. Checks both ranges. *)
val blit : src:bytes -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit

(** As [blit], from a string. *)
val blit_string : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit

(** Joins the parts, with the separator between neighbours. *)
val concat : sep:bytes -> bytes list -> bytes

(** Joins two. *)
val cat : bytes -> bytes -> bytes

(** Calls the function on each character, first to last. *)
val iter : f:(char -> unit) -> bytes -> unit

(** As [iter], also passing the position. *)
val iteri : f:(int -> char -> unit) -> bytes -> unit

(** Transforms each character, first to last. *)
val map : f:(char -> char) -> bytes -> bytes

(** As [map], also passing the position. *)
val mapi : f:(int -> char -> char) -> bytes -> bytes

(** Combines the characters, first to last. *)
val fold_left : f:('acc -> char -> 'acc) -> init:'acc -> bytes -> 'acc

(** Combines the characters, last to first. *)
val fold_right : f:(char -> 'acc -> 'acc) -> bytes -> init:'acc -> 'acc

(** Whether every character passes the test. *)
val for_all : f:(char -> bool) -> bytes -> bool

(** Whether some character passes the test. *)
val exists : f:(char -> bool) -> bytes -> bool

(** Without white space at either end. *)
val trim : bytes -> bytes

(** As written inside an OCaml string literal, in printable ASCII. *)
val escaped : bytes -> bytes

(** The first position of the character. Raises [Not_found]. *)
val index : bytes -> char -> int

(** The first position of the character, if any. *)
val index_opt : bytes -> char -> int option

(** The last position of the character. Raises [Not_found]. *)
val rindex : bytes -> char -> int

(** The last position of the character, if any. *)
val rindex_opt : bytes -> char -> int option

(** As [index], searching from a position on. *)
val index_from : bytes -> int -> char -> int

(** As [index_opt], searching from a position on. *)
val index_from_opt : bytes -> int -> char -> int option

(** As [rindex], searching back from a position. *)
val rindex_from : bytes -> int -> char -> int

(** As [rindex_opt], searching back from a position. *)
val rindex_from_opt : bytes -> int -> char -> int option

(** Whether the character occurs. *)
val contains : bytes -> char -> bool

(** Whether the character occurs at or after the position. *)
val contains_from : bytes -> int -> char -> bool

(** Whether the character occurs at or before the position. *)
val rcontains_from : bytes -> int -> char -> bool

(** With a to z in upper case. *)
val uppercase_ascii : bytes -> bytes

(** With A to Z in lower case. *)
val lowercase_ascii : bytes -> bytes

(** With the first character in upper case, if it is an ASCII letter. *)
val capitalize_ascii : bytes -> bytes

(** With the first character in lower case, if it is an ASCII letter. *)
val uncapitalize_ascii : bytes -> bytes

type t = bytes

(** Dictionary order by byte. *)
external compare : t -> t -> int = "%compare"

(** Whether both hold the same bytes. *)
external equal : t -> t -> bool = "%equal"

(** Whether it begins with [prefix]. *)
val starts_with : prefix:bytes -> bytes -> bool

(** Whether it ends with [suffix]. *)
val ends_with : suffix:bytes -> bytes -> bool

(** The same as [to_string]: the two types are stored differently, so it copies. *)
external unsafe_to_string : bytes -> string = "%bytes_to_string"

(** Like [of_string], but in constant time: the copy is put off until the first write. The string never changes. *)
external unsafe_of_string : string -> bytes = "%bytes_of_string"

(** The fields between occurrences of the separator, empty ones included. *)
val split_on_char : sep:char -> bytes -> bytes list

(** The characters, each read when it is asked for. *)
val to_seq : t -> char Seq.t

(** As [to_seq], with positions. *)
val to_seqi : t -> (int * char) Seq.t

(** Gathers the characters of a sequence. *)
val of_seq : char Seq.t -> t

(** Decodes the UTF-8 character at a position. *)
val get_utf_8_uchar : t -> int -> Uchar.utf_decode

(** Writes a character as UTF-8 and gives its size, or gives 0 if it does not fit. *)
val set_utf_8_uchar : t -> int -> Uchar.t -> int

(** Whether all of it is well-formed UTF-8. *)
val is_valid_utf_8 : t -> bool

(** Decodes the UTF-16BE character at a position. *)
val get_utf_16be_uchar : t -> int -> Uchar.utf_decode

(** Writes a character as UTF-16BE and gives its size, or gives 0 if it does not fit. *)
val set_utf_16be_uchar : t -> int -> Uchar.t -> int

(** Whether all of it is well-formed UTF-16BE. *)
val is_valid_utf_16be : t -> bool

(** Decodes the UTF-16LE character at a position. *)
val get_utf_16le_uchar : t -> int -> Uchar.utf_decode

(** Writes a character as UTF-16LE and gives its size, or gives 0 if it does not fit. *)
val set_utf_16le_uchar : t -> int -> Uchar.t -> int

(** Whether all of it is well-formed UTF-16LE. *)
val is_valid_utf_16le : t -> bool

(** Reads an unsigned 8-bit integer. *)
val get_uint8 : bytes -> int -> int

(** Reads a signed 8-bit integer. *)
val get_int8 : bytes -> int -> int

(** Reads an unsigned 16-bit integer, in native (little-endian) order. *)
val get_uint16_ne : bytes -> int -> int

(** Reads an unsigned 16-bit integer, big-endian. *)
val get_uint16_be : bytes -> int -> int

(** Reads an unsigned 16-bit integer, little-endian. *)
val get_uint16_le : bytes -> int -> int

(** Reads a signed 16-bit integer, in native (little-endian) order. *)
val get_int16_ne : bytes -> int -> int

(** Reads a signed 16-bit integer, big-endian. *)
val get_int16_be : bytes -> int -> int

(** Reads a signed 16-bit integer, little-endian. *)
val get_int16_le : bytes -> int -> int

(** Reads a signed 32-bit integer, in native (little-endian) order. *)
val get_int32_ne : bytes -> int -> int32

(** Reads a signed 32-bit integer, big-endian. *)
val get_int32_be : bytes -> int -> int32

(** Reads a signed 32-bit integer, little-endian. *)
val get_int32_le : bytes -> int -> int32

(** Reads a signed 64-bit integer, in native (little-endian) order. *)
val get_int64_ne : bytes -> int -> int64

(** Reads a signed 64-bit integer, big-endian. *)
val get_int64_be : bytes -> int -> int64

(** Reads a signed 64-bit integer, little-endian. *)
val get_int64_le : bytes -> int -> int64

(** Writes an unsigned 8-bit integer. *)
val set_uint8 : bytes -> int -> int -> unit

(** Writes a signed 8-bit integer. *)
val set_int8 : bytes -> int -> int -> unit

(** Writes an unsigned 16-bit integer, in native (little-endian) order. *)
val set_uint16_ne : bytes -> int -> int -> unit

(** Writes an unsigned 16-bit integer, big-endian. *)
val set_uint16_be : bytes -> int -> int -> unit

(** Writes an unsigned 16-bit integer, little-endian. *)
val set_uint16_le : bytes -> int -> int -> unit

(** Writes a signed 16-bit integer, in native (little-endian) order. *)
val set_int16_ne : bytes -> int -> int -> unit

(** Writes a signed 16-bit integer, big-endian. *)
val set_int16_be : bytes -> int -> int -> unit

(** Writes a signed 16-bit integer, little-endian. *)
val set_int16_le : bytes -> int -> int -> unit

(** Writes a signed 32-bit integer, in native (little-endian) order. *)
val set_int32_ne : bytes -> int -> int32 -> unit

(** Writes a signed 32-bit integer, big-endian. *)
val set_int32_be : bytes -> int -> int32 -> unit

(** Writes a signed 32-bit integer, little-endian. *)
val set_int32_le : bytes -> int -> int32 -> unit

(** Writes a signed 64-bit integer, in native (little-endian) order. *)
val set_int64_ne : bytes -> int -> int64 -> unit

(** Writes a signed 64-bit integer, big-endian. *)
val set_int64_be : bytes -> int -> int64 -> unit

(** Writes a signed 64-bit integer, little-endian. *)
val set_int64_le : bytes -> int -> int64 -> unit

(** As [get], unchecked. *)
external unsafe_get : bytes -> int -> char = "%bytes_unsafe_get"

(** As [set], unchecked. *)
external unsafe_set : bytes -> int -> char -> unit = "%bytes_unsafe_set"

(** As [blit], unchecked. *)
external unsafe_blit : src:bytes -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit = "caml_blit_bytes"

(** As [blit_string], unchecked. *)
external unsafe_blit_string :
  src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit = "caml_blit_string"

(** As [fill], unchecked. *)
external unsafe_fill : bytes -> pos:int -> len:int -> char -> unit = "caml_fill_bytes"

(** The same as [escaped]. *)
val unsafe_escape : bytes -> bytes
