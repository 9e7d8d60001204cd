(* Other threads run while one waits for the system. *)

let () =
  let reader, writer = Unix.pipe () in
  let input = Unix.in_channel_of_descr reader in
  let listener = Thread.create (fun () -> List.iter print_endline (In_channel.input_lines input)) () in
  List.iter (fun part -> Unix.sleepf 0.005; ignore (Unix.write_substring writer part 0 (String.length part))) [ "one li"; "ne\ntw"; "o\n" ];
  Unix.close writer;
  Thread.join listener

let () =
  let reader, writer = Unix.pipe () and bytes = Bytes.create 1 in
  let write_soon text = ignore (Thread.create (fun () -> Thread.delay 0.005; Unix.write_substring writer text 0 1) ()) in
  Printf.printf "early %b\n" (Thread.wait_timed_read reader 0.005);
  write_soon "a";
  Printf.printf "later %b\n" (Thread.wait_timed_read reader 60.);
  ignore (Unix.read reader bytes 0 1);
  write_soon "b";
  ignore (Unix.read reader bytes 0 1);
  print_endline (Bytes.to_string bytes)

let () =
  let reader, writer = Unix.pipe ~cloexec:true () in
  let child = Unix.create_process "sh" [| "sh"; "-c"; "read status; exit $status" |] reader Unix.stdout Unix.stderr in
  ignore (Thread.create (fun () -> Thread.delay 0.005; Unix.write_substring writer "3\n" 0 2) ());
  match Thread.wait_pid child with
  | _, WEXITED status -> Printf.printf "status %d\n" status
  | _ -> ()

let () =
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> print_endline "handled"));
  ignore (Thread.sigmask SIG_BLOCK [ Sys.sigusr1; Sys.sigusr2 ]);
  let waiter = Thread.create (fun () -> Printf.printf "awaited %b\n" (Thread.wait_signal [ Sys.sigusr2 ] = Sys.sigusr2)) () in
  Unix.kill (Unix.getpid ()) Sys.sigusr2;
  Thread.join waiter;
  Unix.kill (Unix.getpid ()) Sys.sigusr1;
  print_endline "blocked";
  ignore (Thread.sigmask SIG_UNBLOCK [ Sys.sigusr1 ])
