(* A process that is replaced neither flushes its channels nor runs what [at_exit] registered. *)
let () =
  at_exit (fun () -> print_endline "at_exit");
  print_endline "flushed";
  print_string "buffered";
  Unix.execvp "sh" [| "sh"; "-c"; "echo replaced; exit 5" |]
