module Clock = CamlinternalClock
module Local = CamlinternalDomain

exception Deadlock of string list

type !'a handle

external handle : 'a -> 'a handle = "camlet_make_handle"

external content : 'a handle -> 'a = "camlet_handle_content"

external hold_turn : unit -> unit = "camlet_hold_turn"

external release_turn : unit -> unit = "camlet_release_turn"

type stack

external new_stack : (unit -> unit) -> stack = "camlet_fiber"

external leave : (stack -> unit) -> unit = "camlet_leave_thread"

external enter : stack -> unit -> unit = "camlet_enter_thread"

external can_leave : unit -> bool = "camlet_can_leave_thread"

external on_turn_end : (unit -> unit) -> unit = "camlet_on_turn_end"

external take_input_wait : unit -> bool = "camlet_take_input_wait"

external halts : unit -> int = "camlet_halts"

type state =
  | Running
  | Ready of stack
  | Blocked of stack * (unit -> string)
  | Ended

type thread = {
  id : int;
  domain : Local.t;
  leads_domain : bool;
  mutable name : string;
  mutable state : state;
  mutable waits_ended : int;
  joiners : unit waiters;
  signal_mask : int list ref;
  mutable own_handle : thread handle option;
}

(* A ticket is for one wait. Once that has ended, it is dropped wherever it is found. *)
and 'a ticket = { holder : thread; wait : int; note : 'a }

and 'a waiters = { tickets : 'a ticket Queue.t; mutable sweep_at : int }

let waiters () = { tickets = Queue.create (); sweep_at = 16 }

let new_thread id domain ~leads_domain mask =
  let joiners = waiters () and signal_mask = ref mask in
  { id; domain; leads_domain; name = ""; state = Running; waits_ended = 0; joiners; signal_mask; own_handle = None }

let main = new_thread 0 Local.main ~leads_domain:true []

let current = ref main

module Ids = Map.Make (Int)

let threads = ref (Ids.singleton main.id main)

let threads_made = ref 0

let ready : thread Queue.t = Queue.create ()

(* By deadline, and then by who asked first. *)
module Alarms = Map.Make (struct
  type t = float * int

  let compare : t -> t -> int = compare
end)

let sleepers : unit ticket Alarms.t ref = ref Alarms.empty

(* What a thread is *)

let self () = !current

let id thread = thread.id

let signal_mask thread = thread.signal_mask

let set_name name = !current.name <- name

let has_ended thread = thread.state == Ended

let live () = List.map snd (Ids.bindings !threads)

let handle_of thread =
  match thread.own_handle with
  | Some known -> known
  | None ->
    let made = handle thread in
    thread.own_handle <- Some made;
    made

let describe thread =
  let title =
    if thread == main then "the main thread"
    else if thread.leads_domain then "domain " ^ string_of_int thread.domain.id
    else "thread " ^ string_of_int thread.id
  in
  if thread.name = "" then title else title ^ " (" ^ thread.name ^ ")"

(* Waking *)

let ticket note = { holder = !current; wait = !current.waits_ended; note }

let is_valid ticket = ticket.wait = ticket.holder.waits_ended

let end_wait thread = thread.waits_ended <- thread.waits_ended + 1

let make_ready thread stack =
  thread.state <- Ready stack;
  Queue.add thread ready

let wake thread =
  end_wait thread;
  match thread.state with
  | Blocked (stack, _) -> make_ready thread stack
  | Running | Ready _ | Ended -> ()

let retain is_kept queue =
  for _ = 1 to Queue.length queue do
    let item = Queue.take queue in
    if is_kept item then Queue.add item queue
  done

let enlist waiters note =
  if Queue.length waiters.tickets >= waiters.sweep_at then begin
    retain is_valid waiters.tickets;
    waiters.sweep_at <- 16 + (2 * Queue.length waiters.tickets)
  end;
  Queue.add (ticket note) waiters.tickets

let rec wake_one waiters =
  match Queue.take_opt waiters.tickets with
  | None -> None
  | Some ticket when is_valid ticket ->
    wake ticket.holder;
    Some ticket.note
  | Some _ -> wake_one waiters

let rec wake_all waiters =
  match wake_one waiters with
  | Some _ -> wake_all waiters
  | None -> ()

let rec wake_sleepers () =
  match Alarms.min_binding_opt !sleepers with
  | Some (((deadline, _) as alarm), ticket) when (not (is_valid ticket)) || deadline <= Clock.now () ->
    sleepers := Alarms.remove alarm !sleepers;
    if is_valid ticket then wake ticket.holder;
    wake_sleepers ()
  | _ -> ()

(* Taking turns *)

(* The checkpoints, 10,000 steps apart, that the running thread has passed in this turn. *)
let ticks = ref 0

let switch_to thread stack =
  thread.state <- Running;
  current := thread;
  Local.enter thread.domain;
  ticks := 0;
  enter stack ()

let waiting_line thread reason = describe thread ^ " waits for " ^ reason ()

(* For the main thread to raise. *)
let deadlock = ref None

let report_deadlock () =
  let line thread =
    match thread.state with
    | Blocked (_, reason) -> Some (waiting_line thread reason)
    | Running | Ready _ | Ended -> None
  in
  deadlock := Some (Deadlock (List.filter_map line (live ())));
  wake main

(* Never returns. *)
let rec run_next () =
  wake_sleepers ();
  match Queue.take_opt ready with
  | Some ({ state = Ready stack; _ } as thread) -> switch_to thread stack
  | Some _ -> run_next ()
  | None ->
    (match Alarms.min_binding_opt !sleepers with
     | Some ((deadline, _), _) -> Clock.pause_until deadline
     | None -> report_deadlock ());
    run_next ()

let give_up error =
  release_turn ();
  raise error

let block reason =
  let thread = !current in
  if not (can_leave ()) then begin
    end_wait thread;
    give_up (Deadlock [ waiting_line thread reason ^ ", in a call from JavaScript, where no other thread can run" ])
  end;
  leave (fun stack ->
    thread.state <- Blocked (stack, reason);
    run_next ());
  match !deadlock with
  | Some error when thread == main ->
    deadlock := None;
    give_up error
  | _ -> ()

let wait waiters reason =
  enlist waiters ();
  block reason

let pass_turn () =
  wake_sleepers ();
  if (not (Queue.is_empty ready)) && can_leave () then
    leave (fun stack ->
      make_ready !current stack;
      run_next ())

let yield () =
  hold_turn ();
  pass_turn ();
  release_turn ()

let alarms_set = ref 0

let sleep seconds =
  hold_turn ();
  let deadline = Clock.now () +. seconds in
  if not (seconds > 0.) then pass_turn ()
  else if !threads_made > 0 && can_leave () then begin
    incr alarms_set;
    sleepers := Alarms.add (deadline, !alarms_set) (ticket ()) !sleepers;
    block (fun () -> "a delay to end")
  end
  else
    while Clock.now () < deadline do
      Clock.pause_until deadline
    done;
  release_turn ()

(* Ending *)

let domain_indices = ref (Ids.singleton 0 ())

let domain_count = ref 1

(* The first thread of each domain that is ending, while it waits for the others. *)
let leaders = waiters ()

let retire thread =
  let domain = thread.domain in
  thread.state <- Ended;
  end_wait thread;
  threads := Ids.remove thread.id !threads;
  wake_all thread.joiners;
  domain.thread_count <- domain.thread_count - 1;
  if domain.thread_count = 1 then wake_all leaders
  else if domain.thread_count = 0 then begin
    domain_indices := Ids.remove domain.index !domain_indices;
    decr domain_count
  end

let join thread =
  hold_turn ();
  if not (has_ended thread) then wait thread.joiners (fun () -> describe thread ^ " to end");
  release_turn ()

let outlive_siblings () =
  hold_turn ();
  while !current.domain.thread_count > 1 do
    wait leaders (fun () -> "its threads to end")
  done;
  release_turn ()

(* A halt has dropped the stack that was running, and ended the main thread's phrase. *)
let recover () =
  if !current != main && !current.state == Running then retire !current;
  retain (fun thread -> thread != main) ready;
  end_wait main;
  main.state <- Running;
  current := main;
  Local.enter Local.main

(* Preemption *)

(* Threads get about the turn that OCaml gives them, since programs count on seldom being cut short. Domains expect to
   run side by side, and may spin while they wait. *)
let ticks_per_turn () = if !domain_count > 1 then 2 else 200

let seconds_between_reads = 0.001

let halts_seen = ref 0

let at_checkpoint () =
  hold_turn ();
  let awaits_input = take_input_wait () in
  if halts () <> !halts_seen then begin
    halts_seen := halts ();
    recover ()
  end
  else if awaits_input then sleep seconds_between_reads
  else begin
    Clock.tick ();
    incr ticks;
    if !ticks >= ticks_per_turn () then pass_turn ()
  end;
  release_turn ()

(* Starting *)

let prepare (domain : Local.t) ~leads_domain body =
  if !threads_made = 0 then begin
    halts_seen := halts ();
    Local.sleep := Some sleep;
    on_turn_end at_checkpoint
  end;
  incr threads_made;
  let thread = new_thread !threads_made domain ~leads_domain !(!current.signal_mask) in
  domain.thread_count <- domain.thread_count + 1;
  threads := Ids.add thread.id thread !threads;
  let run () =
    release_turn ();
    body ();
    hold_turn ();
    retire thread;
    run_next ()
  in
  (thread, new_stack run)

let start_thread body =
  hold_turn ();
  let thread, stack = prepare !current.domain ~leads_domain:false body in
  make_ready thread stack;
  release_turn ();
  thread

let domains_made = ref 0

let rec free_index index = if Ids.mem index !domain_indices then free_index (index + 1) else index

let start_domain body =
  let domain = { Local.id = 0; index = 0; slots = [||]; exit_actions = []; thread_count = 0 } in
  Local.bequeath domain;
  hold_turn ();
  incr domains_made;
  incr domain_count;
  let domain = { domain with id = !domains_made; index = free_index 1 } in
  domain_indices := Ids.add domain.index () !domain_indices;
  let thread, stack = prepare domain ~leads_domain:true body in
  if can_leave () then
    leave (fun parent ->
      make_ready !current parent;
      switch_to thread stack)
  else make_ready thread stack;
  release_turn ();
  (domain, thread)
