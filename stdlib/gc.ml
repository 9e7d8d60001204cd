(* The collector is the JavaScript engine's, which a program can neither steer nor watch. *)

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

(* Collections *)

type alarm = { ring : unit -> unit }

let alarms = ref []

let create_alarm ring =
  let alarm = { ring } in
  alarms := !alarms @ [ alarm ];
  alarm

let delete_alarm alarm = alarms := List.filter (( != ) alarm) !alarms

let minor_requests = ref 0

let major_requests = ref 0

let compaction_requests = ref 0

let minor () = incr minor_requests

let major_slice (_ : int) = 0

let major () =
  minor ();
  incr major_requests;
  List.iter (fun alarm -> alarm.ring ()) !alarms

let full_major = major

let compact () =
  incr compaction_requests;
  major ()

let finalise (_ : 'a -> unit) (value : 'a) = if Obj.is_int (Obj.repr value) then invalid_arg "Gc.finalise"

let finalise_last (_ : unit -> unit) value = finalise ignore value

let finalise_release () = ()

type suspended_collection_work = unit

let ramp_up work = (work (), ())

let ramp_down () = ()

(* Figures *)

external heap_words : unit -> int * int = "camlet_heap_words"

let most_heap_words = ref 0

let stat () =
  let live_words, heap_words = heap_words () in
  most_heap_words := max !most_heap_words heap_words;
  {
    minor_words = 0.;
    promoted_words = 0.;
    major_words = 0.;
    minor_collections = !minor_requests;
    major_collections = !major_requests;
    heap_words;
    heap_chunks = 0;
    live_words;
    live_blocks = 0;
    free_words = heap_words - live_words;
    free_blocks = 0;
    largest_free = 0;
    fragments = 0;
    compactions = !compaction_requests;
    top_heap_words = !most_heap_words;
    stack_size = 0;
    forced_major_collections = !major_requests;
  }

let quick_stat = stat

let counters () = (0., 0., 0.)

let minor_words () = 0.

let allocated_bytes () = 0.

let print_stat channel =
  let figures = stat () in
  let print_group rows =
    let widest measure = List.fold_left (fun width row -> max width (String.length (measure row))) 0 rows in
    let print (name, figure) =
      let gap = 1 + widest fst - String.length name + widest snd - String.length figure in
      name ^ ":" ^ String.make gap ' ' ^ figure ^ "\n"
    in
    String.concat "" (List.map print rows)
  in
  let groups =
    [
      [
        ("minor_collections", figures.minor_collections);
        ("major_collections", figures.major_collections);
        ("compactions", figures.compactions);
        ("forced_major_collections", figures.forced_major_collections);
      ];
      [ ("minor_words", 0); ("promoted_words", 0); ("major_words", 0) ];
      [
        ("top_heap_words", figures.top_heap_words);
        ("heap_words", figures.heap_words);
        ("live_words", figures.live_words);
        ("free_words", figures.free_words);
        ("largest_free", 0);
        ("fragments", 0);
      ];
      [ ("live_blocks", 0); ("free_blocks", 0); ("heap_chunks", 0) ];
    ]
  in
  let as_text group = print_group (List.map (fun (name, figure) -> (name, string_of_int figure)) group) in
  output_string channel (String.concat "\n" (List.map as_text groups))

(* Settings *)

let settings =
  ref
    {
      minor_heap_size = 262144;
      major_heap_increment = 0;
      space_overhead = 120;
      verbose = 0;
      max_overhead = 0;
      stack_limit = 134217728;
      allocation_policy = 0;
      window_size = 0;
      custom_major_ratio = 44;
      custom_minor_ratio = 100;
      custom_minor_max_size = 70000;
    }

let get () = !settings

let set control = settings := control

let get_minor_free () = !settings.minor_heap_size

let eventlog_pause () = ()

let eventlog_resume () = ()

module Memprof = struct
  type t = unit

  type allocation_source =
    | Normal
    | Marshal
    | Custom
    | Map_file

  let string_of_allocation_source = function
    | Normal -> "Normal"
    | Marshal -> "Marshal"
    | Custom -> "Custom"
    | Map_file -> "Map_file"

  type allocation = {
    n_samples : int;
    size : int;
    source : allocation_source;
    callstack : Printexc.raw_backtrace;
  }

  type ('minor, 'major) tracker = {
    alloc_minor : allocation -> 'minor option;
    alloc_major : allocation -> 'major option;
    promote : 'minor -> 'major option;
    dealloc_minor : 'minor -> unit;
    dealloc_major : 'major -> unit;
  }

  let null_tracker =
    {
      alloc_minor = (fun _ -> None);
      alloc_major = (fun _ -> None);
      promote = (fun _ -> None);
      dealloc_minor = (fun _ -> ());
      dealloc_major = (fun _ -> ());
    }

  let start ~sampling_rate ?(callstack_size = max_int) _ =
    if not (sampling_rate >= 0. && sampling_rate <= 1. && callstack_size >= 0) then invalid_arg "Gc.Memprof.start"

  let stop () = ()

  let discard () = ()
end
