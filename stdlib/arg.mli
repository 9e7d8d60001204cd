(** Command-line options. *)

type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string

type doc = string

type usage_msg = string

type anon_fun = string -> unit

(** Obeys the command line. On an error or a request for help, prints the usage and exits. *)
val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit

(** As [parse], with options that may change along the way. *)
val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit

(** As [parse] on the given words, raising [Bad] or [Help] where it would exit. *)
val parse_argv : ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit

(** As [parse_argv], with options that may change along the way. *)
val parse_argv_dynamic : ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit

(** As [parse_argv_dynamic], letting [Expand] insert words. *)
val parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit

(** As [parse], letting [Expand] insert words. *)
val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit

(** Help was asked for. Holds the usage message. *)
exception Help of string

(** The command line is wrong. An option's function may raise it too. *)
exception Bad of string

(** Prints [usage_string] on standard error. *)
val usage : (key * spec * doc) list -> usage_msg -> unit

(** The message, then a line for each option that has a description. *)
val usage_string : (key * spec * doc) list -> usage_msg -> string

(** Lines up the descriptions. What precedes a description's first tab or space names the argument. *)
val align : ?limit:int -> (key * spec * doc) list -> (key * spec * doc) list

(** The index of the word being parsed. *)
val current : int ref

(** The lines of a file. *)
val read_arg : string -> string array

(** The words of a file, each ended by a zero byte. *)
val read_arg0 : string -> string array

(** Writes a file that [read_arg] reads. *)
val write_arg : string -> string array -> unit

(** Writes a file that [read_arg0] reads. *)
val write_arg0 : string -> string array -> unit
