(** OCaml's interface to its collector. Here memory belongs to the JavaScript engine, which takes no orders. *)

(** {1 Figures} *)

(** [heap_words], [live_words] and [free_words] are the engine's, where the host tells, and [top_heap_words] is the most
    that [stat] has seen. The collections and compactions count the program's requests. All else is 0. *)
type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}

(** The figures now. *)
val stat : unit -> stat

(** The same as [stat]. *)
val quick_stat : unit -> stat

(** Writes the figures, one a line. *)
val print_stat : out_channel -> unit

(** Zeros: allocation is not counted. *)
val counters : unit -> float * float * float

(** 0. *)
val minor_words : unit -> float

(** 0. *)
val allocated_bytes : unit -> float

(** The setting [minor_heap_size]. *)
val get_minor_free : unit -> int

(** {1 Settings} *)

(** These are remembered, and have no effect. *)
type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}

(** The settings, which start as OCaml's. *)
val get : unit -> control

(** Changes the settings. *)
val set : control -> unit

(** Does nothing. *)
val eventlog_pause : unit -> unit

(** Does nothing. *)
val eventlog_resume : unit -> unit

(** {1 Collections} *)

(** Counts a minor collection. *)
val minor : unit -> unit

(** Gives 0. *)
val major_slice : int -> int

(** Counts a major collection, and runs the alarms. *)
val major : unit -> unit

(** The same as [major]. *)
val full_major : unit -> unit

(** As [major], and counts a compaction. *)
val compact : unit -> unit

(** A function to run after each [major]. *)
type alarm

(** Sets an alarm. *)
val create_alarm : (unit -> unit) -> alarm

(** Removes an alarm. *)
val delete_alarm : alarm -> unit

(** The function is never called. Raises [Invalid_argument] for an immediate value, such as an int. *)
val finalise : ('a -> unit) -> 'a -> unit

(** As [finalise]. *)
val finalise_last : (unit -> unit) -> 'a -> unit

(** Does nothing. *)
val finalise_release : unit -> unit

(** Work that [ramp_up] put off: none. *)
type suspended_collection_work

(** Calls the function. *)
val ramp_up : (unit -> 'a) -> 'a * suspended_collection_work

(** Does nothing. *)
val ramp_down : suspended_collection_work -> unit

(** A profiler that never takes a sample. *)
module Memprof : sig
  (** A profile. *)
  type t

  (** What made a block. *)
  type allocation_source =
    | Normal
    | Marshal
    | Custom
    | Map_file

  (** The constructor's name. *)
  val string_of_allocation_source : allocation_source -> string

  (** A sample. *)
  type allocation = private {
    n_samples : int;
    size : int;
    source : allocation_source;
    callstack : Printexc.raw_backtrace;
  }

  (** What to call as a sampled block ages. *)
  type ('minor, 'major) tracker = {
    alloc_minor : allocation -> 'minor option;
    alloc_major : allocation -> 'major option;
    promote : 'minor -> 'major option;
    dealloc_minor : 'minor -> unit;
    dealloc_major : 'major -> unit;
  }

  (** Tracks nothing. *)
  val null_tracker : ('minor, 'major) tracker

  (** Raises [Invalid_argument] unless the rate is from 0 to 1. *)
  val start : sampling_rate:float -> ?callstack_size:int -> ('minor, 'major) tracker -> t

  (** Does nothing. *)
  val stop : unit -> unit

  (** Does nothing. *)
  val discard : t -> unit
end
