(** Formatted input. *)

(** Sources of input to scan. *)
module Scanning : sig
  type in_channel

  type scanbuf = in_channel

  (** Standard input. *)
  val stdin : in_channel

  type file_name = string

  (** Opens a file. The name ["-"] stands for standard input. *)
  val open_in : file_name -> in_channel

  (** The same as [open_in]. *)
  val open_in_bin : file_name -> in_channel

  (** Closes the channel behind a source, if there is one. *)
  val close_in : in_channel -> unit

  (** The same as [open_in]. *)
  val from_file : file_name -> in_channel

  (** The same as [open_in]. *)
  val from_file_bin : string -> in_channel

  (** Reads a string. *)
  val from_string : string -> in_channel

  (** Calls the function for each character, until it raises [End_of_file]. *)
  val from_function : (unit -> char) -> in_channel

  (** Reads a channel, some way ahead of what has been scanned. *)
  val from_channel : Stdlib.in_channel -> in_channel

  (** Whether nothing is left. *)
  val end_of_input : in_channel -> bool

  (** Whether nothing has been scanned. *)
  val beginning_of_input : in_channel -> bool

  (** The file's name, or a description of the source. *)
  val name_of_input : in_channel -> string
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

(** The input does not match the format. *)
exception Scan_failure of string

(** Scans a source, and applies the last argument to the values read. *)
val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner

(** As [bscanf], giving [None] on a mismatch or at the end of input. *)
val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt

(** As [bscanf], on a string. *)
val sscanf : string -> ('a, 'b, 'c, 'd) scanner

(** As [bscanf_opt], on a string. *)
val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt

(** As [bscanf], on standard input. *)
val scanf : ('a, 'b, 'c, 'd) scanner

(** As [bscanf_opt], on standard input. *)
val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt

(** As [bscanf], passing a failure to the given handler. *)
val kscanf : Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner

(** As [kscanf], on a string. *)
val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner

(** Reads a string literal as a format with the type of the given one. *)
val bscanf_format :
  Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g

(** As [bscanf_format], on a string. *)
val sscanf_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g

(** The string as a format with the type of the given one. Raises [Scan_failure] if it is none. *)
val format_from_string : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6

(** The inverse of [String.escaped]. *)
val unescaped : string -> string
