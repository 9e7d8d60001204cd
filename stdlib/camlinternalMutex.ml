(* The steps of locking that Mutex and Condition share. The turn is held for each.

   An unlocked mutex goes to whichever thread asks first, which saves a switch at every lock. But once a woken thread
   has found it taken again, it is handed straight to the one that has waited longest, so that none starves. *)

open CamlinternalThreads

type state = { mutable owner : thread option; mutable hands_over : bool; queue : thread waiters }

type t = state handle

let create () : t = handle { owner = None; hands_over = false; queue = waiters () }

let is_free mutex = mutex.owner == None

let is_mine mutex =
  match mutex.owner with
  | Some owner -> owner == self ()
  | None -> false

let take mutex = mutex.owner <- Some (self ())

let describe_wait mutex =
  match mutex.owner with
  | Some owner when has_ended owner -> "a mutex that " ^ describe owner ^ " held when it ended"
  | Some owner -> "a mutex that " ^ describe owner ^ " holds"
  | None -> "a mutex"

let rec acquire mutex =
  if is_free mutex then take mutex
  else begin
    enlist mutex.queue (self ());
    block (fun () -> describe_wait mutex);
    if not (is_mine mutex) then begin
      if not (is_free mutex) then mutex.hands_over <- true;
      acquire mutex
    end
  end

let release mutex =
  let next = wake_one mutex.queue in
  mutex.owner <- (if mutex.hands_over then next else None);
  mutex.hands_over <- false

let refuse message =
  release_turn ();
  raise (Sys_error message)
