open Effect
open Effect.Deep

type _ Effect.t += Ask : int Effect.t

let answering (n : int) body = try body () with effect Ask, k -> Thread.yield (); continue k n

let () =
  let sums = Array.make 3 0 in
  let work n = answering n (fun () -> for _ = 1 to 10 do let got = perform Ask in Thread.yield (); sums.(n) <- sums.(n) + got done) in
  List.init 3 (Thread.create work) |> List.iter Thread.join;
  Printf.printf "each thread keeps its handlers: %d %d %d\n" sums.(0) sums.(1) sums.(2)

let () =
  let work n () = answering n (fun () -> try_with (fun () -> Seq.(fold_left ( + ) 0 (init 5000 (fun _ -> perform Ask)))) () { effc = (fun _ -> None) }) in
  List.init 3 (fun n -> Domain.spawn (work n)) |> List.iter (fun domain -> Printf.printf "%d\n" (Domain.join domain))

let () =
  let saved : (int, int) continuation option ref = ref None in
  ignore (Domain.join (Domain.spawn (fun () -> try 1 + perform Ask with effect Ask, k -> saved := Some k; 0)));
  Printf.printf "resumed in another domain: %d\n" (continue (Option.get !saved) 41)

let () =
  let inner () = try ignore (perform Ask) with Unhandled Ask -> print_endline "a thread has no handlers of its parent" in
  answering 1 (fun () -> Thread.join (Thread.create inner ()))
