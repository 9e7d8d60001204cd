(* Children, pipes, redirection and signals. The output is OCaml's. *)
open Unix

let say format = Printf.kfprintf (fun channel -> output_char channel '\n'; flush channel) Stdlib.stdout format

let show = function
  | WEXITED status -> Printf.sprintf "exited %d" status
  | WSIGNALED signal -> Printf.sprintf "signaled %d" signal
  | WSTOPPED signal -> Printf.sprintf "stopped %d" signal

let attempt name action = try say "%s: %s" name (action ()) with error -> say "%s: %s" name (Printexc.to_string error)

let read_some file =
  let buffer = Bytes.create 100 in
  Bytes.sub_string buffer 0 (read file buffer 0 100)

let send file text = ignore (write_substring file text 0 (String.length text))

let () =
  attempt "a conversation" (fun () ->
      let ((answers, questions) as child) = open_process "while read n; do echo $((n * n)); done; exit 4" in
      let ask n = Printf.fprintf questions "%d\n%!" n; input_line answers in
      let first = ask 3 in
      let second = ask (int_of_string first) in
      second ^ " " ^ show (close_process child));
  attempt "more than a pipe holds, to a child" (fun () ->
      let input = open_process_out "wc -c | tr -d ' '" in
      output_string input (String.make 1_000_000 '\255');
      show (close_process_out input));
  attempt "more than a pipe holds, from a child" (fun () ->
      let output = open_process_args_in "head" [| "head"; "-c"; "1000000"; "/dev/zero" |] in
      let size = String.length (In_channel.input_all output) in
      Printf.sprintf "%d %s" size (show (close_process_in output)));
  attempt "a child that never ends by itself" (fun () ->
      let output = open_process_args_in "yes" [| "yes" |] in
      let line = input_line output in
      line ^ " " ^ show (close_process_in output));
  attempt "three channels and an environment" (fun () ->
      let ((output, input, errors) as child) = open_process_full "read x; echo $x$A; echo bad >&2" [| "A=1=2" |] in
      output_string input "in\n";
      close_out input;
      let text = In_channel.input_all output in
      let complaint = In_channel.input_all errors in
      Printf.sprintf "%S %S %s" text complaint (show (close_process_full child)));
  attempt "no such program" (fun () -> string_of_int (create_process "no-such-program" [| "x" |] stdin stdout stderr));
  attempt "not a process" (fun () -> show (close_process_in Stdlib.stdin));
  attempt "no children" (fun () -> show (snd (wait ())));
  attempt "a pipeline" (fun () ->
      let reader, writer = pipe ~cloexec:true () in
      let first = create_process "sh" [| "named"; "-c"; "echo $0" |] stdin writer stderr in
      let second = create_process "tr" [| "tr"; "a-z"; "A-Z" |] reader stdout stderr in
      close reader;
      close writer;
      let ended = [ fst (wait ()); fst (wait ()) ] in
      string_of_bool (List.sort compare ended = List.sort compare [ first; second ]));
  attempt "killing a child" (fun () ->
      let child = create_process "sleep" [| "sleep"; "60" |] stdin stdout stderr in
      let running, _ = waitpid [ WNOHANG ] child in
      kill child Sys.sigterm;
      Printf.sprintf "%d %s" running (show (snd (waitpid [] child))));
  attempt "a command that is killed" (fun () -> show (system "kill -TERM $$"));
  attempt "select and a pipe" (fun () ->
      let reader, writer = pipe () in
      let ready () = match select [ reader ] [] [] 0.01 with [], _, _ -> "no" | _ -> "yes" in
      let before = ready () in
      send writer "hello";
      let after = ready () in
      let text = read_some reader in
      set_nonblock reader;
      let empty = try read_some reader with Unix_error ((EAGAIN | EWOULDBLOCK), "read", _) -> "again" in
      close writer;
      let at_end = ready () in
      String.concat " " [ before; after; text; empty; at_end; String.escaped (read_some reader) ^ "." ]);
  attempt "seeking a pipe" (fun () -> string_of_int (lseek (fst (pipe ())) 0 SEEK_CUR));
  attempt "a broken pipe" (fun () ->
      Sys.set_signal Sys.sigpipe Signal_ignore;
      let reader, writer = pipe () in
      close reader;
      send writer "lost";
      "written");
  attempt "a handler" (fun () ->
      let seen = ref 0 in
      Sys.set_signal Sys.sigusr1 (Signal_handle (fun signal -> seen := signal));
      kill (getpid ()) Sys.sigusr1;
      let was_handled = match Sys.signal Sys.sigusr1 Signal_ignore with Signal_handle _ -> true | _ -> false in
      kill (getpid ()) Sys.sigusr1;
      Printf.sprintf "%d %b" !seen was_handled);
  attempt "catch_break" (fun () -> Sys.catch_break true; kill (getpid ()) Sys.sigint; "not raised");
  attempt "handling sigkill" (fun () -> Sys.set_signal Sys.sigkill Signal_ignore; "set");
  attempt "no such signal" (fun () -> Sys.set_signal 1000 Signal_ignore; "set")

let () =
  let path = Filename.temp_file "redirected" "" in
  let redirected standard flags action =
    let saved = dup standard and file = openfile path flags 0 in
    dup2 file standard;
    close file;
    Fun.protect action ~finally:(fun () -> dup2 saved standard; close saved)
  in
  redirected stdout [ O_WRONLY ] (fun () ->
      say "0123456789";
      let start = lseek stdout (-9) SEEK_CUR in
      ignore (Sys.command "printf ab");
      say "%d" start);
  say "a child follows a seek: %S" (In_channel.with_open_bin path In_channel.input_all);
  redirected stdin [ O_RDONLY ] (fun () ->
      ignore (lseek stdin 1 SEEK_SET);
      ignore (system "dd bs=1 count=3 2>/dev/null");
      say " and leaves %S" (read_some stdin));
  Sys.remove path
