(** Unicode scalar values. *)

type t [@@immediate]

(** U+0000. *)
val min : t

(** U+10FFFF. *)
val max : t

(** The byte order mark, U+FEFF. *)
val bom : t

(** The replacement character, U+FFFD. *)
val rep : t

(** The next scalar value, skipping surrogates. Raises [Invalid_argument] on [max]. *)
val succ : t -> t

(** The previous scalar value, skipping surrogates. Raises [Invalid_argument] on [min]. *)
val pred : t -> t

(** Whether the number is a scalar value. *)
val is_valid : int -> bool

(** The character with a code. Raises [Invalid_argument] unless it is a scalar value. *)
val of_int : int -> t

(** As [of_int], unchecked. *)
external unsafe_of_int : int -> t = "%identity"

(** The character's code. *)
external to_int : t -> int = "%identity"

(** Whether its code is below 256. *)
val is_char : t -> bool

(** Reads a byte as Latin-1. *)
external of_char : char -> t = "%identity"

(** The Latin-1 byte. Raises [Invalid_argument] if there is none. *)
val to_char : t -> char

(** As [to_char], unchecked. *)
external unsafe_to_char : t -> char = "%identity"

(** Whether they are the same character. *)
val equal : t -> t -> bool

(** Orders by code. *)
val compare : t -> t -> int

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> t -> int

(** The same as [Hashtbl.hash]. *)
val hash : t -> int

type utf_decode [@@immediate]

(** Whether the bytes were well formed. *)
val utf_decode_is_valid : utf_decode -> bool

(** The decoded character, or [rep] for malformed bytes. *)
val utf_decode_uchar : utf_decode -> t

(** How many bytes were consumed. *)
val utf_decode_length : utf_decode -> int

(** The result for a character decoded from the given number of bytes. *)
val utf_decode : int -> t -> utf_decode

(** The result for the given number of malformed bytes. *)
val utf_decode_invalid : int -> utf_decode

(** The size of a UTF-8 character that starts with this byte, or 0 if none can. *)
val utf_8_decode_length_of_byte : char -> int

(** The size of the longest UTF-8 character. *)
val max_utf_8_decode_length : int

(** Its size in UTF-8. *)
val utf_8_byte_length : t -> int

(** Its size in UTF-16. *)
val utf_16_byte_length : t -> int
