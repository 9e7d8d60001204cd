(** Paths, by the conventions of the host: those of Unix, or of Windows if [Sys.win32]. *)

(** ["."]. *)
val current_dir_name : string

(** [".."]. *)
val parent_dir_name : string

(** ["/"], or a backslash on Windows, where both separate. *)
val dir_sep : string

(** The device that discards what is written to it. *)
val null : string

(** Joins a directory and a name, adding [dir_sep] if one is needed. *)
val concat : string -> string -> string

(** Whether the path does not start at the root. *)
val is_relative : string -> bool

(** Whether the path starts with none of [/], [./] and [../]. *)
val is_implicit : string -> bool

(** Whether the path ends with the second argument. *)
val check_suffix : string -> string -> bool

(** The path without the suffix, if it has it. *)
val chop_suffix_opt : suffix:string -> string -> string option

(** The path without the suffix. Raises [Invalid_argument] if it does not have it. *)
val chop_suffix : string -> string -> string

(** The last component from its last dot on, or [""]. Leading dots do not count. *)
val extension : string -> string

(** The path without its [extension]. *)
val remove_extension : string -> string

(** Like [remove_extension], but raises [Invalid_argument] if there is none. *)
val chop_extension : string -> string

(** The last component, ignoring separators at the end. *)
val basename : string -> string

(** What comes before the [basename]. *)
val dirname : string -> string

(** {1 Temporary files} *)

(** Where temporary files go: at first [$TMPDIR], or else [/tmp]. On Windows, [%TEMP%] or else [.]. *)
val get_temp_dir_name : unit -> string

(** Changes where temporary files go. *)
val set_temp_dir_name : string -> unit

(** Creates a new file whose name has this prefix and suffix, and opens it for writing. *)
val open_temp_file :
  ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string -> string * out_channel

(** Creates a new empty file whose name has this prefix and suffix, and gives its path. *)
val temp_file : ?temp_dir:string -> string -> string -> string

(** Creates a new directory whose name has this prefix and suffix, and gives its path. *)
val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string

(** {1 Shell commands} *)

(** Quotes text so that the shell reads it as one word. *)
val quote : string -> string

(** A line for [Sys.command] that runs a program with these redirections and arguments. *)
val quote_command : string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list -> string
