(** Writing to channels. *)

(** The same as [out_channel]. *)
type t = out_channel

(** How a file is opened. *)
type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

(** Standard output. *)
val stdout : t

(** Standard error. *)
val stderr : t

(** Creates or empties a file, and opens it for writing. Raises [Sys_error] on failure. *)
val open_bin : string -> t

(** The same as [open_bin]. *)
val open_text : string -> t

(** Opens a file with these flags and, if it is created, these permissions. *)
val open_gen : open_flag list -> int -> string -> t

(** Flushes and closes. Later writes raise [Sys_error]. *)
val close : t -> unit

(** Like [close], but ignores errors. *)
val close_noerr : t -> unit

(** Opens a file for the time that the function runs, and closes it even if that raises. *)
val with_open_bin : string -> (t -> 'a) -> 'a

(** The same as [with_open_bin]. *)
val with_open_text : string -> (t -> 'a) -> 'a

(** Like [with_open_bin], opening as [open_gen] does. *)
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a

(** Writes a character. *)
external output_char : t -> char -> unit = "camlet_output_byte"

(** Writes the low 8 bits. *)
val output_byte : t -> int -> unit

(** Writes a string. *)
external output_string : t -> string -> unit = "camlet_output_string"

(** Writes a whole byte sequence. *)
val output_bytes : t -> bytes -> unit

(** [output channel bytes start count] writes part of a byte sequence. *)
val output : t -> bytes -> int -> int -> unit

(** [output_substring channel text start count] writes part of a string. *)
val output_substring : t -> string -> int -> int -> unit

(** As [output], from a big array. *)
val output_bigarray : t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> unit

(** Writes out what is buffered. *)
val flush : t -> unit

(** Flushes every open channel, ignoring errors. *)
val flush_all : unit -> unit

(** Flushes, and moves to this offset in the file. *)
val seek : t -> int64 -> unit

(** The offset of the next byte to be written. *)
val pos : t -> int64

(** The size of the file, without what is still buffered. *)
val length : t -> int64

(** With [false], every write is flushed at once. *)
val set_buffered : t -> bool -> unit

(** Whether writes wait for a flush, as they do at first. *)
val is_buffered : t -> bool

(** Has no effect: bytes are never translated. *)
val set_binary_mode : t -> bool -> unit

(** Always true. *)
val is_binary_mode : t -> bool

(** Whether the channel is a terminal. *)
val isatty : t -> bool
