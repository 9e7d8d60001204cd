(* Synchronous events, as in Reppy's Concurrent ML. To synchronise, an event is flattened into offers. If none can be
   taken at once, the thread waits on all their channels, and the partner that comes completes one. *)

open CamlinternalThreads

(* Each note completes the offer of the thread that left it. *)
type 'a ends = { senders : (unit -> 'a) waiters; receivers : ('a -> unit) waiters }

type 'a channel = 'a ends handle

(* A result is a function, since wrappers run in their own thread, once the turn is released. *)
type 'a offer = {
  attempt : unit -> (unit -> 'a) option;
  leave_note : ((unit -> 'a) -> unit) -> unit;
  purpose : string;
  within : abort list; (* The [wrap_abort]s around it. *)
}

and abort = { action : unit -> unit }

(* Runs the guards. Each [wrap_abort] that is met is added to the list. *)
type +'a event = Event of (abort list ref -> 'a offer list)

let new_channel () = handle { senders = waiters (); receivers = waiters () }

let single purpose attempt leave_note = Event (fun _ -> [ { attempt; leave_note; purpose; within = [] } ])

let always value = single "nothing" (fun () -> Some (fun () -> value)) ignore

let send channel value =
  let { senders; receivers } = content channel in
  let deliver receiver =
    receiver value;
    ignore
  in
  single "a receiver"
    (fun () -> Option.map deliver (wake_one receivers))
    (fun complete -> enlist senders (fun () -> complete ignore; value))

let receive channel =
  let { senders; receivers } = content channel in
  single "a sender"
    (fun () -> Option.map (fun sender -> Fun.const (sender ())) (wake_one senders))
    (fun complete -> enlist receivers (fun value -> complete (fun () -> value)))

let offers_of (Event flatten) aborts = flatten aborts

let choose events = Event (fun aborts -> List.concat_map (fun event -> offers_of event aborts) events)

let guard make = Event (fun aborts -> offers_of (make ()) aborts)

let wrap event transform =
  let after result () = transform (result ()) in
  let wrapped offer =
    {
      offer with
      attempt = (fun () -> Option.map after (offer.attempt ()));
      leave_note = (fun complete -> offer.leave_note (fun result -> complete (after result)));
    }
  in
  Event (fun aborts -> List.map wrapped (offers_of event aborts))

let wrap_abort event action =
  Event
    (fun aborts ->
      let abort = { action } in
      aborts := abort :: !aborts;
      List.map (fun offer -> { offer with within = abort :: offer.within }) (offers_of event aborts))

(* Synchronising *)

(* The same on every run, and apart from the program's own random numbers. *)
let dice = Random.State.make [| 0 |]

(* In a random order, so that no offer is always passed over. *)
let flatten event =
  let aborts = ref [] in
  let offers = Array.of_list (offers_of event aborts) in
  Array.shuffle ~rand:(Random.State.int dice) offers;
  (offers, !aborts)

let take_any offers = Array.find_map (fun offer -> Option.map (fun result -> (offer, result)) (offer.attempt ())) offers

let describe_wait offers =
  match List.sort_uniq compare (List.map (fun offer -> offer.purpose) (Array.to_list offers)) with
  | [] -> "a choice among no events"
  | purposes -> String.concat " or " purposes ^ " on a channel"

let await_any offers =
  let taken = ref None in
  Array.iter (fun offer -> offer.leave_note (fun result -> taken := Some (offer, result))) offers;
  block (fun () -> describe_wait offers);
  Option.get !taken

let abort_all_but spared aborts = List.iter (fun abort -> if not (List.memq abort spared) then abort.action ()) aborts

let conclude aborts (offer, result) =
  abort_all_but offer.within aborts;
  result ()

let sync event =
  let offers, aborts = flatten event in
  hold_turn ();
  let taken =
    match take_any offers with
    | Some taken -> taken
    | None -> await_any offers
  in
  release_turn ();
  conclude aborts taken

let select events = sync (choose events)

let poll event =
  let offers, aborts = flatten event in
  hold_turn ();
  let taken = take_any offers in
  release_turn ();
  if Option.is_none taken then abort_all_but [] aborts;
  Option.map (conclude aborts) taken
