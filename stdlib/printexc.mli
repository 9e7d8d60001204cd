(** Exceptions as text. *)

(** The same as [exn]. *)
type t = exn = ..

(** A number that identifies the exception's constructor. *)
val exn_slot_id : exn -> int

(** The name of the exception's constructor. *)
val exn_slot_name : exn -> string

(** A value of an extensible type: its constructor, and those arguments that are numbers or text. *)
val string_of_extension_constructor : Obj.t -> string

(** Like [to_string], without the registered printers. *)
val to_string_default : exn -> string

(** Adds a printer, which is asked before the earlier ones. It declines by giving [None] or by raising. *)
val register_printer : (exn -> string option) -> unit

(** The text from the first registered printer that does not decline. *)
val use_printers : exn -> string option

(** An exception as text. *)
val to_string : exn -> string

(** Applies a function. An exception is reported on [stderr] and raised again. *)
val print : ('a -> 'b) -> 'a -> 'b

(** Applies a function. An exception is reported on [stderr] and ends the program with status 2. *)
val catch : ('a -> 'b) -> 'a -> 'b

(** {1 Backtraces} *)

(** camlet records no frames, so every backtrace is empty. Code that passes backtraces along runs unchanged. *)

(** The calls that an exception passed through. *)
type raw_backtrace

(** Sets what [backtrace_status] gives. *)
val record_backtrace : bool -> unit

(** Whether backtraces were asked for. *)
val backtrace_status : unit -> bool

(** The backtrace of the latest exception. *)
val get_raw_backtrace : unit -> raw_backtrace

(** The number of frames: 0. *)
val raw_backtrace_length : raw_backtrace -> int

(** A line for each frame: [""]. *)
val raw_backtrace_to_string : raw_backtrace -> string

(** Writes [raw_backtrace_to_string]. *)
val print_raw_backtrace : out_channel -> raw_backtrace -> unit

(** [get_raw_backtrace], as text. *)
val get_backtrace : unit -> string

(** Writes [get_backtrace]. *)
val print_backtrace : out_channel -> unit

(** Raises the exception. *)
external raise_with_backtrace : exn -> raw_backtrace -> 'a = "%raise_with_backtrace"

(** Reports an exception on [stderr], as a compiled OCaml program does when it dies. *)
val default_uncaught_exception_handler : exn -> raw_backtrace -> unit
