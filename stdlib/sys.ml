(* The process *)

external argv : string array = "%sys_argv"

let executable_name = "camlet"

external interactive_flag : unit -> bool ref = "camlet_sys_interactive"

let interactive = interactive_flag ()

external getenv : string -> string = "caml_sys_getenv"

let getenv_opt name = try Some (getenv name) with Not_found -> None

external command : string -> int = "caml_sys_system_command"

external time : unit -> float = "caml_sys_time"

exception Break

(* Files *)

external file_exists : string -> bool = "caml_sys_file_exists"

external is_directory : string -> bool = "caml_sys_is_directory"

external is_regular_file : string -> bool = "caml_sys_is_regular_file"

external remove : string -> unit = "caml_sys_remove"

external rename : string -> string -> unit = "caml_sys_rename"

external chdir : string -> unit = "caml_sys_chdir"

external mkdir : string -> int -> unit = "caml_sys_mkdir"

external rmdir : string -> unit = "caml_sys_rmdir"

external getcwd : unit -> string = "caml_sys_getcwd"

external readdir : string -> string array = "caml_sys_read_directory"

let io_buffer_size = 65536

(* The platform *)

let os_type = "Unix"

let unix = true

let win32 = false

let cygwin = false

type backend_type =
  | Native
  | Bytecode
  | Other of string

let backend_type = Other "camlet"

let word_size = 64

let int_size = 63

let big_endian = false

let max_array_length = 0x3F_FFFF_FFFF_FFFF

let max_floatarray_length = max_array_length

let max_string_length = (8 * max_array_length) - 1

external opaque_identity : 'a -> 'a = "%opaque"

(* The language version *)

let ocaml_version = "5.4.1"

let development_version = false

type extra_prefix =
  | Plus
  | Tilde

type extra_info = extra_prefix * string

type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

let ocaml_release = { major = 5; minor = 4; patchlevel = 1; extra = None }
