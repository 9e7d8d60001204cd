(* The scheduler's time, in seconds. It follows the host's clock, but never goes back, and it also passes on a host that
   has no clock or cannot sleep. *)

external host_time : unit -> float = "camlet_unix_time"

external host_pause : float -> unit = "camlet_unix_pause"

let last_reading = ref (try Some (host_time ()) with Sys_error _ -> None)

let elapsed = ref 0.

let now () =
  (match !last_reading with
   | Some last ->
     let reading = host_time () in
     elapsed := !elapsed +. max 0. (reading -. last);
     last_reading := Some reading
   | None -> ());
  !elapsed

(* What 10,000 steps are taken to last when there is no clock. *)
let seconds_per_tick = 0.0001

let tick () = if !last_reading = None then elapsed := !elapsed +. seconds_per_tick

(* A long wait is made of short ones, so that it can be interrupted. *)
let longest_pause = 0.05

(* May return early. The turn is held, except during the pause itself. *)
let pause_until deadline =
  let start = now () in
  if start < deadline then begin
    let stop = min deadline (start +. longest_pause) in
    let seconds = stop -. start in
    CamlinternalDomain.release_turn ();
    let reached = match host_pause seconds with () -> stop | exception Sys_error _ -> deadline in
    CamlinternalDomain.hold_turn ();
    elapsed := max (now ()) reached
  end
