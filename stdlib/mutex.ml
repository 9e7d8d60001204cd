open CamlinternalThreads
open CamlinternalMutex

type t = CamlinternalMutex.t

let create = create

let lock mutex =
  hold_turn ();
  if is_mine (content mutex) then refuse "Mutex.lock: Resource deadlock avoided";
  acquire (content mutex);
  release_turn ()

let try_lock mutex =
  hold_turn ();
  let succeeds = is_free (content mutex) in
  if succeeds then take (content mutex);
  release_turn ();
  succeeds

let unlock mutex =
  hold_turn ();
  if not (is_mine (content mutex)) then refuse "Mutex.unlock: Operation not permitted";
  release (content mutex);
  release_turn ()

external reraise : exn -> 'a = "%reraise"

let protect mutex action =
  lock mutex;
  match action () with
  | result ->
    unlock mutex;
    result
  | exception (Deadlock _ as error) when not (is_mine (content mutex)) -> reraise error
  | exception error ->
    unlock mutex;
    reraise error
