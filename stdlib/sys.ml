(* The process *)

external argv : string array = "%sys_argv"

let executable_name = "camlet"

external interactive_flag : unit -> bool ref = "camlet_sys_interactive"

let interactive = interactive_flag ()

external getenv : string -> string = "caml_sys_getenv"

let getenv_opt name = try Some (getenv name) with Not_found -> None

external command : string -> int = "caml_sys_system_command"

external time : unit -> float = "caml_sys_time"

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

(* Signals *)

type signal = int

type signal_behavior =
  | Signal_default
  | Signal_ignore
  | Signal_handle of (signal -> unit)

external signal : signal -> signal_behavior -> signal_behavior = "caml_install_signal_handler"

let set_signal number behavior = ignore (signal number behavior)

let sigabrt = -1

let sigalrm = -2

let sigfpe = -3

let sighup = -4

let sigill = -5

let sigint = -6

let sigkill = -7

let sigpipe = -8

let sigquit = -9

let sigsegv = -10

let sigterm = -11

let sigusr1 = -12

let sigusr2 = -13

let sigchld = -14

let sigcont = -15

let sigstop = -16

let sigtstp = -17

let sigttin = -18

let sigttou = -19

let sigvtalrm = -20

let sigprof = -21

let sigbus = -22

let sigpoll = -23

let sigsys = -24

let sigtrap = -25

let sigurg = -26

let sigxcpu = -27

let sigxfsz = -28

let sigio = -29

let sigwinch = -30

external signal_name : signal -> string = "camlet_signal_name"

external system_number : signal -> int = "caml_sys_convert_signal_number"

external portable_number : int -> signal = "caml_sys_rev_convert_signal_number"

let signal_to_string number =
  if number < sigwinch then invalid_arg "Sys.signal_to_string"
  else if number < 0 then signal_name number
  else "SIG(" ^ string_of_int number ^ ")"

let signal_of_int number = if number < 0 then invalid_arg "Sys.signal_of_int" else portable_number number

let signal_to_int number = if number < sigwinch then invalid_arg "Sys.signal_to_int" else system_number number

exception Break

let catch_break catches = set_signal sigint (if catches then Signal_handle (fun _ -> raise Break) else Signal_default)

external poll_actions : unit -> unit = "%poll"

(* The platform *)

external is_windows : unit -> bool = "camlet_is_windows"

let win32 = is_windows ()

let unix = not win32

let os_type = if win32 then "Win32" else "Unix"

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

external runtime_variant : unit -> string = "caml_runtime_variant"

external runtime_parameters : unit -> string = "caml_runtime_parameters"

let wants_runtime_warnings = ref false

let enable_runtime_warnings wanted = wants_runtime_warnings := wanted

let runtime_warnings_enabled () = !wants_runtime_warnings

module Immediate64 = struct
  module type Non_immediate = sig
    type t
  end

  module type Immediate = sig
    type t [@@immediate]
  end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t = Immediate.t

    type 'a repr =
      | Immediate : Immediate.t repr
      | Non_immediate : Non_immediate.t repr

    let repr = Immediate
  end
end

(* The language version *)

let ocaml_version = "5.4.1"

let development_version = false

type extra_prefix =
  | Plus
  | Tilde

type extra_info = extra_prefix * string

type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

let ocaml_release = { major = 5; minor = 4; patchlevel = 1; extra = None }
