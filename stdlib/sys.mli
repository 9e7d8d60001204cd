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

(** {1 Signals}

    A handler runs for a signal that the program sends to itself with [Unix.kill]. One from outside has its default
    effect. Ignoring or handling [sigpipe] makes a write to a broken pipe an error. *)

(** One of the negative numbers below, or the system's own number. *)
type signal = int

(** What a signal does. *)
type signal_behavior =
  | Signal_default
  | Signal_ignore
  | Signal_handle of (signal -> unit)

(** Sets what a signal does, and gives what it did before. *)
external signal : signal -> signal_behavior -> signal_behavior = "caml_install_signal_handler"

(** Sets what a signal does. *)
val set_signal : signal -> signal_behavior -> unit

(** Abnormal termination. *)
val sigabrt : signal

(** A timer ran out. *)
val sigalrm : signal

(** An arithmetic fault. *)
val sigfpe : signal

(** The terminal was lost. *)
val sighup : signal

(** An illegal instruction. *)
val sigill : signal

(** An interrupt from the keyboard. *)
val sigint : signal

(** Termination that cannot be handled. *)
val sigkill : signal

(** A write to a pipe with no reader. *)
val sigpipe : signal

(** A request from the keyboard to quit. *)
val sigquit : signal

(** A bad memory access. *)
val sigsegv : signal

(** A request to terminate. *)
val sigterm : signal

(** For the program's own use. *)
val sigusr1 : signal

(** For the program's own use. *)
val sigusr2 : signal

(** A child process ended. *)
val sigchld : signal

(** Continue after a stop. *)
val sigcont : signal

(** A stop that cannot be handled. *)
val sigstop : signal

(** A stop from the keyboard. *)
val sigtstp : signal

(** A background process read the terminal. *)
val sigttin : signal

(** A background process wrote to the terminal. *)
val sigttou : signal

(** A timer of processor time ran out. *)
val sigvtalrm : signal

(** A profiling timer ran out. *)
val sigprof : signal

(** A bus error. *)
val sigbus : signal

(** A pollable event. *)
val sigpoll : signal

(** A bad system call. *)
val sigsys : signal

(** A breakpoint. *)
val sigtrap : signal

(** Urgent data on a socket. *)
val sigurg : signal

(** The limit on processor time was passed. *)
val sigxcpu : signal

(** The limit on a file's size was passed. *)
val sigxfsz : signal

(** Input or output is possible. *)
val sigio : signal

(** The terminal changed size. *)
val sigwinch : signal

(** A name such as ["SIGINT"], or ["SIG(40)"] for a system's own number. *)
val signal_to_string : signal -> string

(** The signal that has this number on Linux. *)
val signal_of_int : int -> signal

(** A signal's number on Linux. *)
val signal_to_int : signal -> int

(** See [catch_break]. *)
exception Break

(** Sets whether [sigint] raises [Break]. camlet's own interrupt cannot be caught. *)
val catch_break : bool -> unit

(** Does nothing: no handler is ever waiting to run. *)
external poll_actions : unit -> unit = "%poll"

(** {1 The platform} *)

(** ["Win32"] on Windows, and otherwise ["Unix"]. *)
val os_type : string

(** Whether [os_type] is ["Unix"]. *)
val unix : bool

(** Whether [os_type] is ["Win32"]. *)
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

(** The empty string. *)
external runtime_variant : unit -> string = "caml_runtime_variant"

(** The empty string. *)
external runtime_parameters : unit -> string = "caml_runtime_parameters"

(** Sets a flag. camlet gives no warnings at run time. *)
val enable_runtime_warnings : bool -> unit

(** That flag, which starts false. *)
val runtime_warnings_enabled : unit -> bool

(** Chooses a representation by the size of a word. Here it is always the immediate one. *)
module Immediate64 : sig
  module type Non_immediate = sig
    type t
  end

  module type Immediate = sig
    type t [@@immediate]
  end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) : sig
    type t [@@immediate64]

    type 'a repr =
      | Immediate : Immediate.t repr
      | Non_immediate : Non_immediate.t repr

    (** Which of the two [t] is. *)
    val repr : t repr
  end
end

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
