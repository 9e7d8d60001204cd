(** Immutable sequences of bytes. *)

type t = string

(** The given number of copies of a character. *)
external make : int -> char -> string = "camlet_string_make"

(** Built by calling the function on each position, from 0 up. *)
val init : int -> (int -> char) -> string

(** Has no bytes. *)
val empty : string

(** The number of bytes. *)
external length : string -> int = "%string_length"

(** The byte at a position. Raises [Invalid_argument] out of bounds. *)
external get : string -> int -> char = "%string_safe_get"

(** A copy of the bytes, as a string. *)
external of_bytes : bytes -> string = "%bytes_to_string"

(** A copy of the string, as bytes. *)
external to_bytes : string -> bytes = "camlet_bytes_copy_string"

(** Copies from a source and position to a target and position, for a length. Checks both ranges. *)
val blit : string -> int -> bytes -> int -> int -> unit

(** Joins the parts, with the separator between neighbours. *)
val concat : string -> string list -> string

(** Joins two. *)
external cat : string -> string -> string = "camlet_string_concat"

(** Whether both hold the same bytes. *)
external equal : t -> t -> bool = "%equal"

(** Dictionary order by byte. *)
external compare : t -> t -> int = "%compare"

(** Whether it begins with [prefix]. *)
val starts_with : prefix:string -> string -> bool

(** Whether it ends with [suffix]. *)
val ends_with : suffix:string -> string -> bool

(** Whether the character occurs at or after the position. *)
val contains_from : string -> int -> char -> bool

(** Whether the character occurs at or before the position. *)
val rcontains_from : string -> int -> char -> bool

(** Whether the character occurs. *)
val contains : string -> char -> bool

(** The part with the given start and length. Raises [Invalid_argument] on a bad range. *)
val sub : string -> int -> int -> string

(** The fields between occurrences of the separator, empty ones included. *)
val split_on_char : char -> string -> string list

(** Transforms each character, first to last. *)
val map : (char -> char) -> string -> string

(** As [map], also passing the position. *)
val mapi : (int -> char -> char) -> string -> string

(** Combines the characters, first to last. *)
val fold_left : ('acc -> char -> 'acc) -> 'acc -> string -> 'acc

(** Combines the characters, last to first. *)
val fold_right : (char -> 'acc -> 'acc) -> string -> 'acc -> 'acc

(** Whether every character passes the test. *)
val for_all : (char -> bool) -> string -> bool

(** Whether some character passes the test. *)
val exists : (char -> bool) -> string -> bool

(** Without white space at either end. *)
val trim : string -> string

(** As written inside an OCaml string literal, in printable ASCII. *)
external escaped : string -> string = "camlet_string_escaped"

(** With a to z in upper case. *)
external uppercase_ascii : string -> string = "camlet_string_uppercase"

(** With A to Z in lower case. *)
external lowercase_ascii : string -> string = "camlet_string_lowercase"

(** With the first character in upper case, if it is an ASCII letter. *)
val capitalize_ascii : string -> string

(** With the first character in lower case, if it is an ASCII letter. *)
val uncapitalize_ascii : string -> string

(** Calls the function on each character, first to last. *)
val iter : (char -> unit) -> string -> unit

(** As [iter], also passing the position. *)
val iteri : (int -> char -> unit) -> string -> unit

(** As [index], searching from a position on. *)
val index_from : string -> int -> char -> int

(** As [index_opt], searching from a position on. *)
val index_from_opt : string -> int -> char -> int option

(** As [rindex], searching back from a position. *)
val rindex_from : string -> int -> char -> int

(** As [rindex_opt], searching back from a position. *)
val rindex_from_opt : string -> int -> char -> int option

(** The first position of the character. Raises [Not_found]. *)
val index : string -> char -> int

(** The first position of the character, if any. *)
val index_opt : string -> char -> int option

(** The last position of the character. Raises [Not_found]. *)
val rindex : string -> char -> int

(** The last position of the character, if any. *)
val rindex_opt : string -> char -> int option

(** The characters, each read when it is asked for. *)
val to_seq : t -> char Seq.t

(** As [to_seq], with positions. *)
val to_seqi : t -> (int * char) Seq.t

(** Gathers the characters of a sequence. *)
val of_seq : char Seq.t -> t

(** Decodes the UTF-8 character at a position. *)
val get_utf_8_uchar : t -> int -> Uchar.utf_decode

(** Whether all of it is well-formed UTF-8. *)
val is_valid_utf_8 : t -> bool

(** Decodes the UTF-16BE character at a position. *)
val get_utf_16be_uchar : t -> int -> Uchar.utf_decode

(** Whether all of it is well-formed UTF-16BE. *)
val is_valid_utf_16be : t -> bool

(** Decodes the UTF-16LE character at a position. *)
val get_utf_16le_uchar : t -> int -> Uchar.utf_decode

(** Whether all of it is well-formed UTF-16LE. *)
val is_valid_utf_16le : t -> bool

(** How many insertions, deletions, replacements and swaps of Unicode characters separate the two, up to [limit]. *)
val edit_distance : ?limit:int -> t -> t -> int

(** The iterated words that are nearest to the given one, if within [max_dist] edits. *)
val spellcheck : ?max_dist:(string -> int) -> ((string -> unit) -> unit) -> string -> string list

(** Reads an unsigned 8-bit integer. *)
val get_uint8 : string -> int -> int

(** Reads a signed 8-bit integer. *)
val get_int8 : string -> int -> int

(** Reads an unsigned 16-bit integer, in native (little-endian) order. *)
val get_uint16_ne : string -> int -> int

(** Reads an unsigned 16-bit integer, big-endian. *)
val get_uint16_be : string -> int -> int

(** Reads an unsigned 16-bit integer, little-endian. *)
val get_uint16_le : string -> int -> int

(** Reads a signed 16-bit integer, in native (little-endian) order. *)
val get_int16_ne : string -> int -> int

(** Reads a signed 16-bit integer, big-endian. *)
val get_int16_be : string -> int -> int

(** Reads a signed 16-bit integer, little-endian. *)
val get_int16_le : string -> int -> int

(** Reads a signed 32-bit integer, in native (little-endian) order. *)
val get_int32_ne : string -> int -> int32

(** The same as [Hashtbl.hash]. *)
val hash : t -> int

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> t -> int

(** Reads a signed 32-bit integer, big-endian. *)
val get_int32_be : string -> int -> int32

(** Reads a signed 32-bit integer, little-endian. *)
val get_int32_le : string -> int -> int32

(** Reads a signed 64-bit integer, in native (little-endian) order. *)
val get_int64_ne : string -> int -> int64

(** Reads a signed 64-bit integer, big-endian. *)
val get_int64_be : string -> int -> int64

(** Reads a signed 64-bit integer, little-endian. *)
val get_int64_le : string -> int -> int64

(** As [get], unchecked. *)
external unsafe_get : string -> int -> char = "%string_unsafe_get"

(** As [blit], unchecked. *)
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "caml_blit_string"
