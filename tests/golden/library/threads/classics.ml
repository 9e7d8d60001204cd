(* Programs whose output does not depend on the order of turns. *)

let philosophers () =
  let forks = Array.init 5 (fun _ -> Mutex.create ()) and meals = Array.make 5 0 in
  let dine seat =
    let next = (seat + 1) mod 5 in
    for _ = 1 to 50 do
      Mutex.protect forks.(min seat next) (fun () ->
        Thread.yield ();
        Mutex.protect forks.(max seat next) (fun () -> meals.(seat) <- meals.(seat) + 1))
    done
  in
  List.init 5 (Thread.create dine) |> List.iter Thread.join;
  Array.iter (Printf.printf "%d ") meals;
  print_newline ()

let pool () =
  let tasks = Queue.create () and lock = Mutex.create () and arrived = Condition.create () in
  let submit task = Mutex.protect lock (fun () -> Queue.add task tasks; Condition.signal arrived) in
  let next () =
    Mutex.protect lock (fun () ->
      while Queue.is_empty tasks do Condition.wait arrived lock done;
      Queue.pop tasks)
  in
  let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in
  let rec work sum = match next () with Some n -> work (sum + fib n) | None -> sum in
  let workers = List.init 4 (fun _ -> Domain.spawn (fun () -> work 0)) in
  for n = 1 to 22 do submit (Some n) done;
  List.iter (fun _ -> submit None) workers;
  Printf.printf "pool %d\n" (List.fold_left (fun sum worker -> sum + Domain.join worker) 0 workers)

let sieve () =
  let open Event in
  let rec count output n = sync (send output n); count output (n + 1) in
  let rec filter prime input output =
    let n = sync (receive input) in
    if n mod prime <> 0 then sync (send output n);
    filter prime input output
  in
  let rec primes input left =
    if left > 0 then begin
      let prime = sync (receive input) and output = new_channel () in
      Printf.printf "%d " prime;
      ignore (Thread.create (filter prime input) output);
      primes output (left - 1)
    end
  in
  let numbers = new_channel () in
  ignore (Thread.create (count numbers) 2);
  primes numbers 15;
  print_newline ()

(* Turns end inside the lock and around the atomic operations. *)
let counters () =
  let lock = Mutex.create () and table = Hashtbl.create 1 and tickets = Atomic.make 0 in
  let work () =
    for _ = 1 to 3000 do
      let key = Atomic.fetch_and_add tickets 1 in
      Mutex.protect lock (fun () -> Hashtbl.replace table key ())
    done;
    for _ = 1 to 50_000 do ignore (Atomic.fetch_and_add tickets 0) done
  in
  List.init 3 (fun _ -> Domain.spawn work) |> List.iter Domain.join;
  Printf.printf "counters %d %d\n" (Atomic.get tickets) (Hashtbl.length table)

let () = philosophers (); pool (); sieve (); counters ()
