(* Loops that never wait or yield, in code that was hot before the first thread. *)

let stop = ref false

let spin limit =
  let turns = ref 0 in
  while (not !stop) && !turns <> limit do incr turns done

let rec warm_up rounds =
  if rounds > 0 then (spin 100; warm_up (rounds - 1))
  else (ignore (Thread.create (fun () -> stop := true) ()); spin (-1))

let () = warm_up 200; print_endline "a thread set the flag"

let () =
  let ball = Atomic.make 0 in
  let rec await n = if Atomic.get ball <> n then await n in
  let play first () = for round = 0 to 9 do await ((2 * round) + first); Atomic.incr ball done in
  let other = Domain.spawn (play 1) in
  play 0 ();
  Domain.join other;
  Printf.printf "%d strokes\n" (Atomic.get ball)

(* The other domain holds the lock whenever its turn ends. *)
let () =
  let lock = Mutex.create () and served = Atomic.make false in
  let hog () = while not (Atomic.get served) do Mutex.protect lock (fun () -> Unix.sleepf 0.001) done in
  let other = Domain.spawn hog in
  Mutex.protect lock (fun () -> Atomic.set served true);
  Domain.join other;
  print_endline "nobody starves"
