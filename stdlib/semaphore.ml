open CamlinternalThreads

type state = { mutable count : int; queue : unit waiters }

let with_count count = handle { count; queue = waiters () }

(* A thread that waits gets the unit directly. Tells whether there was a use or room for it. *)
let give ~most semaphore =
  let state = content semaphore in
  hold_turn ();
  let is_taken = wake_one state.queue <> None in
  let fits = is_taken || state.count < most in
  if fits && not is_taken then state.count <- state.count + 1;
  release_turn ();
  fits

let acquire semaphore =
  let state = content semaphore in
  hold_turn ();
  if state.count > 0 then state.count <- state.count - 1 else wait state.queue (fun () -> "a semaphore");
  release_turn ()

let try_acquire semaphore =
  let state = content semaphore in
  hold_turn ();
  let succeeds = state.count > 0 in
  if succeeds then state.count <- state.count - 1;
  release_turn ();
  succeeds

module Counting = struct
  type t = state handle

  let make count = if count < 0 then invalid_arg "Semaphore.Counting.init: wrong initial value" else with_count count

  let release semaphore =
    if not (give ~most:max_int semaphore) then raise (Sys_error "Semaphore.Counting.release: overflow")

  let acquire = acquire

  let try_acquire = try_acquire

  let get_value semaphore = (content semaphore).count
end

module Binary = struct
  type t = state handle

  let make is_available = with_count (if is_available then 1 else 0)

  let release semaphore = ignore (give ~most:1 semaphore)

  let acquire = acquire

  let try_acquire = try_acquire
end
