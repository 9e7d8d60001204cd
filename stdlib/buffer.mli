(** Text that grows at its end. *)

type t

(** An empty buffer. The size is a hint: a buffer grows as needed. *)
val create : int -> t

(** A copy of what it holds. *)
val contents : t -> string

(** A copy of what it holds, as bytes. *)
val to_bytes : t -> bytes

(** A copy of the part with the given start and length. *)
val sub : t -> int -> int -> string

(** Copies from a position of the buffer to a position of the bytes, for a length. *)
val blit : t -> int -> bytes -> int -> int -> unit

(** The byte at a position. Raises [Invalid_argument] out of bounds. *)
val nth : t -> int -> char

(** How many bytes it holds. *)
val length : t -> int

(** Empties it, keeping its storage. *)
val clear : t -> unit

(** Empties it, releasing what it has grown by. *)
val reset : t -> unit

(** Writes what it holds to a channel. *)
val output_buffer : out_channel -> t -> unit

(** Keeps only the given number of bytes. *)
val truncate : t -> int -> unit

(** Appends a byte. *)
external add_char : t -> char -> unit = "camlet_buffer_add_char"

(** Appends a character as UTF-8. *)
val add_utf_8_uchar : t -> Uchar.t -> unit

(** Appends a character as UTF-16LE. *)
val add_utf_16le_uchar : t -> Uchar.t -> unit

(** Appends a character as UTF-16BE. *)
val add_utf_16be_uchar : t -> Uchar.t -> unit

(** Appends a string. *)
external add_string : t -> string -> unit = "camlet_buffer_add_string"

(** Appends bytes. *)
val add_bytes : t -> bytes -> unit

(** Appends the part of a string with the given start and length. *)
val add_substring : t -> string -> int -> int -> unit

(** Appends the part of the bytes with the given start and length. *)
val add_subbytes : t -> bytes -> int -> int -> unit

(** Appends a template, replacing each [$name], [$(name)] and [${name}] by the function's result. *)
val add_substitute : t -> (string -> string) -> string -> unit

(** Appends what the second buffer holds to the first. *)
val add_buffer : t -> t -> unit

(** Appends that many bytes of a channel. If it has fewer, appends those and raises [End_of_file]. *)
val add_channel : t -> in_channel -> int -> unit

(** The characters, each read when it is asked for. *)
val to_seq : t -> char Seq.t

(** As [to_seq], with positions. *)
val to_seqi : t -> (int * char) Seq.t

(** Appends the characters of a sequence. *)
val add_seq : t -> char Seq.t -> unit

(** A buffer of the characters of a sequence. *)
val of_seq : char Seq.t -> t

(** Appends an unsigned 8-bit integer. *)
val add_uint8 : t -> int -> unit

(** Appends a signed 8-bit integer. *)
val add_int8 : t -> int -> unit

(** Appends an unsigned 16-bit integer, in native (little-endian) order. *)
val add_uint16_ne : t -> int -> unit

(** Appends an unsigned 16-bit integer, big-endian. *)
val add_uint16_be : t -> int -> unit

(** Appends an unsigned 16-bit integer, little-endian. *)
val add_uint16_le : t -> int -> unit

(** Appends a signed 16-bit integer, in native (little-endian) order. *)
val add_int16_ne : t -> int -> unit

(** Appends a signed 16-bit integer, big-endian. *)
val add_int16_be : t -> int -> unit

(** Appends a signed 16-bit integer, little-endian. *)
val add_int16_le : t -> int -> unit

(** Appends a signed 32-bit integer, in native (little-endian) order. *)
val add_int32_ne : t -> int32 -> unit

(** Appends a signed 32-bit integer, big-endian. *)
val add_int32_be : t -> int32 -> unit

(** Appends a signed 32-bit integer, little-endian. *)
val add_int32_le : t -> int32 -> unit

(** Appends a signed 64-bit integer, in native (little-endian) order. *)
val add_int64_ne : t -> int64 -> unit

(** Appends a signed 64-bit integer, big-endian. *)
val add_int64_be : t -> int64 -> unit

(** Appends a signed 64-bit integer, little-endian. *)
val add_int64_le : t -> int64 -> unit
