(** The system around the program. A request that the host fails or does not grant raises [Sys_error]. *)

(** {1 The process} *)

(** The program's name, and then its arguments. *)
external argv : string array = "%sys_argv"

(** The name of the interpreter. *)
val executable_name : string

(** True in the REPL, false in a script. *)
val interactive : bool ref

(** The value of an environment variable. Raises [Not_found] if it has none. *)
external getenv : string -> string = "caml_sys_getenv"

(** The value of an environment variable, if it has one. *)
val getenv_opt : string -> string option

(** Runs a shell command, and gives its exit status. *)
external command : string -> int = "caml_sys_system_command"

(** The processor time used so far, in seconds. *)
external time : unit -> float = "caml_sys_time"

(** For programs to signal an interruption. camlet's own interrupt cannot be caught. *)
exception Break

(** {1 Files} *)

(** Whether anything can be found at this path. *)
external file_exists : string -> bool = "caml_sys_file_exists"

(** Whether the path names a directory. Raises [Sys_error] if it names nothing. *)
external is_directory : string -> bool = "caml_sys_is_directory"

(** Whether the path names an ordinary file. Raises [Sys_error] if it names nothing. *)
external is_regular_file : string -> bool = "caml_sys_is_regular_file"

(** Deletes a file. *)
external remove : string -> unit = "caml_sys_remove"

(** Moves the first path to the second, replacing any file there. *)
external rename : string -> string -> unit = "caml_sys_rename"

(** Changes the current directory. *)
external chdir : string -> unit = "caml_sys_chdir"

(** Creates a directory with these permissions. *)
external mkdir : string -> int -> unit = "caml_sys_mkdir"

(** Deletes an empty directory. *)
external rmdir : string -> unit = "caml_sys_rmdir"

(** The current directory. *)
external getcwd : unit -> string = "caml_sys_getcwd"

(** The names in a directory, without [.] and [..], in no promised order. *)
external readdir : string -> string array = "caml_sys_read_directory"

(** The size of a channel's buffer, in bytes. *)
val io_buffer_size : int

(** {1 The platform} *)

(** ["Unix"]: paths follow its conventions on every host. *)
val os_type : string

(** True. *)
val unix : bool

(** False. *)
val win32 : bool

(** False. *)
val cygwin : bool

(** The ways of running OCaml. *)
type backend_type =
  | Native
  | Bytecode
  | Other of string

(** [Other "camlet"]. *)
val backend_type : backend_type

(** 64. *)
val word_size : int

(** The bits in an [int]: 63. *)
val int_size : int

(** False. *)
val big_endian : bool

(** The limit of 64-bit OCaml. The JavaScript engine raises [Out_of_memory] long before it. *)
val max_array_length : int

(** The same as [max_array_length]. *)
val max_floatarray_length : int

(** The limit of 64-bit OCaml. The JavaScript engine raises [Out_of_memory] long before it. *)
val max_string_length : int

(** Its argument, hidden from optimisation. *)
external opaque_identity : 'a -> 'a = "%opaque"

(** {1 The language version} *)

(** The version of OCaml that camlet follows. *)
val ocaml_version : string

(** False. *)
val development_version : bool

(** What separates a version from its suffix. *)
type extra_prefix =
  | Plus
  | Tilde

(** The suffix of a version. *)
type extra_info = extra_prefix * string

(** A version in parts. *)
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

(** [ocaml_version], in parts. *)
val ocaml_release : ocaml_release_info
