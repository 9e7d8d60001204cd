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

(** A place in the standard library has the name of its function, and no location. *)

(** The places that an exception passed, the innermost first. *)
type raw_backtrace

(** One place, as a number. *)
type raw_backtrace_entry = private int

(** The places, as numbers. *)
val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array

(** Whether the functions below give backtraces, or empty ones. [OCAMLRUNPARAM=b] turns this on from the start. *)
val record_backtrace : bool -> unit

(** Whether backtraces were asked for. *)
val backtrace_status : unit -> bool

(** The backtrace of the latest exception, up to its handler. *)
val get_raw_backtrace : unit -> raw_backtrace

(** A line for each place. *)
val raw_backtrace_to_string : raw_backtrace -> string

(** Writes [raw_backtrace_to_string]. *)
val print_raw_backtrace : out_channel -> raw_backtrace -> unit

(** [get_raw_backtrace], as text. *)
val get_backtrace : unit -> string

(** Writes [get_backtrace]. *)
val print_backtrace : out_channel -> unit

(** Raises an exception, whose backtrace starts with the given one. *)
external raise_with_backtrace : exn -> raw_backtrace -> 'a = "%raise_with_backtrace"

(** At most so many of the calls in progress, the innermost first. *)
external get_callstack : int -> raw_backtrace = "caml_get_current_callstack"

(** Reports an exception on [stderr], as a compiled OCaml program does when it dies. *)
val default_uncaught_exception_handler : exn -> raw_backtrace -> unit

(** Has no effect, as in OCaml's toplevel, which reports uncaught exceptions itself. *)
val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit

(** What is known of one place. *)
type backtrace_slot

(** A slot for each place, or [None] if there is none. *)
val backtrace_slots : raw_backtrace -> backtrace_slot array option

(** The one slot of an entry. *)
val backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option

(** [start_char] and [end_char] count from the start of [line_number], and [end_col] from that of [end_line]. *)
type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}

(** Reading a slot. *)
module Slot : sig
  (** The same as [backtrace_slot]. *)
  type t = backtrace_slot

  (** Whether it is a [raise], and not a call. *)
  val is_raise : t -> bool

  (** Always [false]. *)
  val is_inline : t -> bool

  (** Where it is in the source. *)
  val location : t -> location option

  (** The enclosing function. *)
  val name : t -> string option

  (** Its line of a backtrace, given its position there. *)
  val format : int -> t -> string option
end

(** A place that has not been looked up. *)
type raw_backtrace_slot

(** The number of places. *)
val raw_backtrace_length : raw_backtrace -> int

(** The place at a position. Raises [Invalid_argument] if there is none. *)
val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot

(** Looks a place up. *)
val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot

(** Always [None], since a slot stands for one call. *)
val get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option
