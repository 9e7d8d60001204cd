(* Descriptors, files and dates. The output is OCaml's. *)
open Unix

let attempt name action =
  Printf.printf "%s: %s\n" name (try action () with error -> Printexc.to_string error)

let refused name action = attempt name (fun () -> ignore (action ()); "accepted")

let send file text = ignore (write_substring file text 0 (String.length text))

let contents path = String.escaped (In_channel.with_open_bin path In_channel.input_all)

let permissions path = Printf.sprintf "%o" (stat path).st_perm

let () =
  let home = getcwd () and folder = Filename.temp_dir "unix" "" in
  chdir folder;
  attempt "duplicates share an offset" (fun () ->
      let file = openfile "a" [ O_RDWR; O_CREAT ] 0o644 in
      let copy = dup file in
      send file "one";
      send copy "two";
      ignore (lseek file 1 SEEK_SET);
      close file;
      send copy "N";
      let offset = LargeFile.lseek copy 0L SEEK_CUR in
      close copy;
      Printf.sprintf "%s %Ld %Ld" (contents "a") offset (LargeFile.stat "a").st_size);
  attempt "a channel starts at the offset" (fun () ->
      let file = openfile "a" [ O_RDONLY ] 0 in
      ignore (read file (Bytes.create 2) 0 2);
      let channel = in_channel_of_descr file in
      let first = pos_in channel in
      let text = really_input_string channel 2 in
      seek_in channel 0;
      let char = input_char channel in
      close_in channel;
      Printf.sprintf "%d %s %c" first text char);
  attempt "a channel's descriptor" (fun () ->
      let channel = open_out "b" in
      output_string channel "late";
      send (descr_of_out_channel channel) "early ";
      fsync (descr_of_out_channel channel);
      close_out channel;
      refused "closed" (fun () -> descr_of_out_channel channel);
      contents "b");
  attempt "big arrays" (fun () ->
      let array = Bigarray.(Array1.init char c_layout 4) (fun index -> "wxyz".[index]) in
      let file = openfile "b" [ O_RDWR ] 0 in
      ignore (write_bigarray file array 1 2);
      ignore (read_bigarray file array 0 3);
      close file;
      Out_channel.with_open_bin "c" (fun channel -> Out_channel.output_bigarray channel array 1 3);
      let count = In_channel.with_open_bin "b" (fun channel -> In_channel.input_bigarray channel array 2 2) in
      Printf.sprintf "%s %s %d %s" (contents "b") (contents "c") count (String.init 4 (Bigarray.Array1.get array)));
  attempt "umask" (fun () ->
      let original = umask 0o077 in
      close_out (open_out "private");
      let previous = umask 0 in
      mkdir "open" 0o777;
      close (openfile "private" [ O_WRONLY; O_CREAT ] 0o666);
      ignore (umask original);
      Printf.sprintf "%o %s %s" previous (permissions "private") (permissions "open"));
  attempt "links" (fun () ->
      link "a" "hard";
      symlink "../a" "open/soft";
      truncate "open/soft" 2;
      Printf.sprintf "%d %s %b" (stat "a").st_nlink (contents "hard") (realpath "open/soft" = realpath "a"));
  symlink "loop" "loop";
  refused "a loop" (fun () -> stat "loop");
  refused "not a link" (fun () -> readlink "a");
  refused "a link that exists" (fun () -> link "a" "b");
  refused "a symbolic link that exists" (fun () -> symlink "a" "b");
  refused "truncating nothing" (fun () -> truncate "none" 0);
  refused "a negative size" (fun () -> truncate "a" (-1));
  refused "a null byte" (fun () -> stat "a\000");
  refused "an empty path" (fun () -> opendir "");
  refused "a long name" (fun () -> try stat (String.make 300 'n') with Unix_error (ENAMETOOLONG, _, _) -> raise Exit);
  refused "executing a text" (fun () -> access "a" [ X_OK ]);
  refused "removing a file as a directory" (fun () -> rmdir "a");
  refused "entering a file" (fun () -> chdir "a");
  refused "reading a directory" (fun () -> read (openfile "open" [ O_RDONLY ] 0) (Bytes.create 1) 0 1);
  refused "a closed directory" (fun () -> let handle = opendir "." in closedir handle; readdir handle);
  refused "a range" (fun () -> write_substring stdout "ab" 1 2);
  refused "a single range" (fun () -> single_write stdout Bytes.empty 0 1);
  let closed = dup stdin in
  close closed;
  refused "fstat" (fun () -> fstat closed);
  refused "select" (fun () -> select [ closed ] [] [] 0.);
  refused "dup" (fun () -> dup closed);
  List.iter unlink [ "a"; "b"; "c"; "private"; "hard"; "loop"; "open/soft" ];
  rmdir "open";
  chdir home;
  rmdir folder

let show date =
  Printf.sprintf "%d-%d-%d %d:%d:%d %d %d %b" date.tm_year date.tm_mon date.tm_mday date.tm_hour date.tm_min date.tm_sec
    date.tm_wday date.tm_yday date.tm_isdst

let () =
  let random = Random.State.make [| 1 |] in
  let below limit = Random.State.int random limit in
  let rounds = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 10 in
  for _ = 1 to rounds do
    let time = ldexp (Random.State.float random 2. -. 1.) (below 50) in
    attempt (Printf.sprintf "gmtime %.1f" time) (fun () -> show (gmtime time))
  done;
  refused "the far future" (fun () -> gmtime 1e18);
  let in_zone zone =
    putenv "TZ" zone;
    for _ = 1 to rounds do
      let tm_year = 100 + below 24 in
      let tm_mon = below 30 - 9 in
      let tm_mday = below 90 - 30 in
      let tm_min = below 600 in
      let time, date = mktime { (gmtime 0.) with tm_year; tm_mon; tm_mday; tm_hour = 6; tm_min } in
      Printf.printf "%s %.0f %s\n" zone time (show date)
    done
  in
  List.iter in_zone [ "UTC"; "America/New_York"; "Australia/Adelaide" ]
