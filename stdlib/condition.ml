open CamlinternalThreads
module Lock = CamlinternalMutex

type t = unit waiters handle

let create () : t = handle (waiters ())

(* [Mutex.t] is abstract so that messages call it by that name. *)
external state_of : Mutex.t -> Lock.state = "camlet_handle_content"

let wait condition lock =
  let mutex = state_of lock in
  hold_turn ();
  if not (Lock.is_mine mutex) then Lock.refuse "Condition.wait: Operation not permitted";
  Lock.release mutex;
  match wait (content condition) (fun () -> "a condition to be signalled") with
  | () ->
    Lock.acquire mutex;
    release_turn ()
  | exception (Deadlock _ as error) ->
    (* The caller's cleanup expects to hold the mutex. *)
    ignore (Mutex.try_lock lock);
    raise error

let signal condition =
  hold_turn ();
  ignore (wake_one (content condition));
  release_turn ()

let broadcast condition =
  hold_turn ();
  wake_all (content condition);
  release_turn ()
