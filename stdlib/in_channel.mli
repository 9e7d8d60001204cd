(** Reading from channels, with options in place of [End_of_file]. *)

(** The same as [in_channel]. *)
type t = in_channel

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

(** Standard input. *)
val stdin : t

(** Opens a file for reading. Raises [Sys_error] on failure. *)
val open_bin : string -> t

(** The same as [open_bin]. *)
val open_text : string -> t

(** Opens a file with these flags and, if it is created, these permissions. *)
val open_gen : open_flag list -> int -> string -> t

(** Closes. Later reads raise [Sys_error]. *)
val close : t -> unit

(** Like [close], but ignores errors. *)
val close_noerr : t -> unit

(** Opens a file for the time that the function runs, and closes it even if that raises. *)
val with_open_bin : string -> (t -> 'a) -> 'a

(** The same as [with_open_bin]. *)
val with_open_text : string -> (t -> 'a) -> 'a

(** Like [with_open_bin], opening as [open_gen] does. *)
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a

(** The next byte, if there is one. *)
val input_byte : t -> int option

(** The next character, if there is one. *)
val input_char : t -> char option

(** The next line without its newline, if there is one. *)
external input_line : t -> string option = "camlet_input_line"

(** Exactly this many bytes, if there are enough. *)
val really_input_string : t -> int -> string option

(** Everything that is left. *)
val input_all : t -> string

(** Folds over the lines that are left, first to last. *)
val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc

(** The lines that are left. *)
val input_lines : t -> string list

(** [input channel bytes start count] reads up to [count] bytes and tells how many: 0 at the end of input. *)
val input : t -> bytes -> int -> int -> int

(** Like [input], but fills the whole range, or gives [None] if the input ends first. *)
val really_input : t -> bytes -> int -> int -> unit option

(** As [input], into a big array. *)
val input_bigarray : t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int

(** As [really_input], into a big array. *)
val really_input_bigarray :
  t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> unit option

(** Moves to this offset in the file. *)
val seek : t -> int64 -> unit

(** The offset of the next byte to be read. *)
val pos : t -> int64

(** The size of the file. *)
val length : t -> int64

(** Has no effect: bytes are never translated. *)
val set_binary_mode : t -> bool -> unit

(** Always true. *)
val is_binary_mode : t -> bool

(** Whether the channel is a terminal. *)
val isatty : t -> bool
