(* Cooperative threads, channels and escapes, in continuation-passing style. *)
type 'a task = ('a -> unit) -> unit

let ready : (unit -> unit) Queue.t = Queue.create ()
let return x : _ task = fun k -> k x
let ( let* ) (m : _ task) f : _ task = fun k -> m (fun x -> f x k)
let yield k = Queue.push k ready
let spawn task = Queue.push (fun () -> task ignore) ready
let call_cc f k = f (fun x _ -> k x) k

let run () =
  let switches = ref 0 in
  while not (Queue.is_empty ready) do incr switches; Queue.pop ready () done;
  Printf.printf "[%d switches]\n" !switches

module Channel = struct
  type 'a t = { senders : ('a * (unit -> unit)) Queue.t; receivers : ('a -> unit) Queue.t }

  let create () = { senders = Queue.create (); receivers = Queue.create () }

  let send { senders; receivers } x k =
    match Queue.take_opt receivers with
    | Some receiver -> yield k; receiver x
    | None -> Queue.push (x, k) senders

  let receive { senders; receivers } k =
    match Queue.take_opt senders with
    | Some (x, sender) -> yield sender; k x
    | None -> Queue.push k receivers
end

let rec repeat first last body = if first > last then return () else let* () = body first in repeat (first + 1) last body

let () =
  List.iter (fun name -> spawn (repeat 1 3 (fun i -> Printf.printf "%c%d " name i; yield))) [ 'a'; 'b'; 'c' ];
  run ()

let rec sieve input =
  let* prime = Channel.receive input in
  if prime mod 100 < 10 then Printf.printf "%d " prime;
  let output = Channel.create () in
  spawn (sieve output);
  let rec pass () =
    let* n = Channel.receive input in
    let* () = if n mod prime = 0 then return () else Channel.send output n in
    pass ()
  in
  pass ()

let () =
  let numbers = Channel.create () in
  spawn (repeat 2 900 (Channel.send numbers));
  spawn (sieve numbers);
  run ()

let product numbers =
  call_cc @@ fun escape ->
  let rec go = function
    | [] -> return 1
    | 0 :: _ -> escape 0
    | n :: rest -> let* p = go rest in print_char '*'; return (n * p)
  in
  go numbers

let rec sum_to n k = if n = 0 then k 0 else sum_to (n - 1) (fun s -> k (s + n))

let () =
  product [ 2; 3; 4 ] (Printf.printf " %d\n");
  product [ 2; 0; 4 ] (Printf.printf " %d\n");
  sum_to 200_000 (Printf.printf "%d\n");
  let count = ref 0 in
  repeat 1 100_000 (fun i -> count := !count + i; return ()) (fun () -> print_int !count)
