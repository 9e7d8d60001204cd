module Threads = CamlinternalThreads

type t = Threads.thread Threads.handle

exception Exit

let self () = Threads.handle_of (Threads.self ())

let id thread = Threads.id (Threads.content thread)

let set_current_thread_name = Threads.set_name

let exit () = raise Exit

(* Uncaught exceptions *)

let report what error backtrace =
  prerr_string ("Thread " ^ string_of_int (id (self ())) ^ " " ^ what ^ " " ^ Printexc.to_string error ^ "\n");
  if Printexc.backtrace_status () then Printexc.print_raw_backtrace stderr backtrace;
  flush stderr

let report_death = report "killed on uncaught exception"

let default_uncaught_exception_handler error = report_death error (Printexc.get_raw_backtrace ())

let uncaught_exception_handler = ref default_uncaught_exception_handler

let set_uncaught_exception_handler handler = uncaught_exception_handler := handler

let handle_uncaught error =
  let backtrace = Printexc.get_raw_backtrace () in
  try !uncaught_exception_handler error with
  | Exit -> ()
  | second ->
    let second_backtrace = Printexc.get_raw_backtrace () in
    report_death error backtrace;
    report "uncaught exception handler raised" second second_backtrace

let create body argument =
  let run () =
    try ignore (body argument) with
    | Exit -> ()
    | error -> ( try handle_uncaught error with Sys_error _ -> (* Standard error is closed. *) ())
  in
  Threads.handle_of (Threads.start_thread run)

(* Waiting *)

let delay = Threads.sleep

let join thread = Threads.join (Threads.content thread)

let yield = Threads.yield

let select readers writers urgent seconds = Unix.select readers writers urgent seconds

let wait_timed_read file seconds = select [ file ] [] [] seconds <> ([], [], [])

let wait_timed_write file seconds = select [] [ file ] [] seconds <> ([], [], [])

let wait_pid process = Unix.waitpid [] process

(* Signals, which come only from the program's own [Unix.kill] *)

(* Sent while a thread waited for them, or while every thread blocked them. *)
let pending = ref []

let awaited : (int list * Threads.thread) list ref = ref []

let listeners = Threads.waiters ()

let keeps_signal signal =
  let is_blocked_by thread = List.mem signal !(Threads.signal_mask thread) in
  Threads.hold_turn ();
  let is_kept =
    List.exists (fun (signals, _) -> List.mem signal signals) !awaited || List.for_all is_blocked_by (Threads.live ())
  in
  if is_kept then begin
    if not (List.mem signal !pending) then pending := !pending @ [ signal ];
    Threads.wake_all listeners
  end;
  Threads.release_turn ();
  is_kept

let () = CamlinternalDomain.keeps_signal := keeps_signal

let portable = List.map (fun signal -> if signal > 0 then Sys.signal_of_int signal else signal)

let sigmask (command : Unix.sigprocmask_command) signals =
  let mask = Threads.signal_mask (Threads.self ()) and signals = portable signals in
  let previous = !mask in
  (mask :=
     match command with
     | SIG_SETMASK -> List.sort_uniq compare signals
     | SIG_BLOCK -> List.sort_uniq compare (signals @ previous)
     | SIG_UNBLOCK -> List.filter (fun signal -> not (List.mem signal signals)) previous);
  Threads.hold_turn ();
  let kept, freed = List.partition (fun signal -> List.mem signal !mask) !pending in
  pending := kept;
  Threads.release_turn ();
  List.iter (fun signal -> Unix.kill (Unix.getpid ()) signal) freed;
  previous

let wait_signal signals =
  let signals = portable signals and thread = Threads.self () in
  let forget () = awaited := List.filter (fun (_, waiter) -> waiter != thread) !awaited in
  let rec next () =
    match List.find_opt (fun signal -> List.mem signal signals) !pending with
    | Some signal -> signal
    | None ->
      Threads.wait listeners (fun () -> "a signal");
      next ()
  in
  Threads.hold_turn ();
  awaited := (signals, thread) :: !awaited;
  let signal = Fun.protect ~finally:forget next in
  pending := List.filter (( <> ) signal) !pending;
  Threads.release_turn ();
  signal
