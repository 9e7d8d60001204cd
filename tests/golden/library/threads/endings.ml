(* How threads, domains and the program end. *)

let outcome body = try Domain.join (Domain.spawn body) with error -> print_endline (Printexc.to_string error)

let () =
  outcome (fun () -> Domain.join (Domain.spawn (fun () -> raise Not_found)));
  outcome (fun () -> Domain.at_exit (fun () -> raise Exit));
  outcome (fun () -> Domain.at_exit (fun () -> raise Exit); failwith "first");
  outcome (fun () ->
    Domain.at_exit (fun () -> print_endline "the domain's exit");
    ignore (Thread.create (fun () -> Thread.delay 0.05; print_endline "its thread") ()));
  print_endline "joined";
  Thread.set_uncaught_exception_handler (fun error -> print_endline ("uncaught " ^ Printexc.to_string error));
  Thread.join (Thread.create failwith "lost");
  Thread.join (Thread.create (fun () -> Fun.protect ~finally:(fun () -> print_endline "left") (fun () -> raise Thread.Exit)) ());
  let worker = Thread.create (fun () -> Thread.delay 0.05; print_endline "joined at exit") () in
  at_exit (fun () -> Thread.join worker);
  Domain.at_exit (fun () -> print_endline "the main domain's exit");
  ignore (Thread.create (fun () -> Thread.delay 60.; print_endline "never") ())
