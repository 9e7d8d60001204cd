(* The library's state that each domain has for itself. *)

let within body = Domain.join (Domain.spawn body)
let draw () = Printf.printf "%d\n" (Random.int 1000)

let () =
  within draw;
  draw ();
  Random.init 4;
  within (fun () -> within draw; draw ());
  draw ();
  ignore (Str.search_forward (Str.regexp "b+") "abbc" 0);
  within (fun () -> ignore (Str.search_forward (Str.regexp "c") "abbc" 0));
  print_endline (Str.matched_string "abbc");
  Filename.set_temp_dir_name "outer";
  within (fun () -> print_endline (Filename.get_temp_dir_name ()); Filename.set_temp_dir_name "inner");
  print_endline (Filename.get_temp_dir_name ());
  Format.printf "@[<v 2>main";
  within (fun () -> Format.printf "@[a@ domain@]\n");
  Format.printf "@,goes on@]@.";
  Format.fprintf Format.str_formatter "kept";
  within (fun () -> Format.fprintf (Format.get_str_formatter ()) "own"; print_endline (Format.flush_str_formatter ()));
  print_endline (Format.flush_str_formatter ());
  let key = Format.make_synchronized_formatter (fun text start count -> Printf.printf "<%s>" (String.sub text start count)) print_newline in
  Format.fprintf (Domain.DLS.get key) "one %d" 1;
  within (fun () -> Format.fprintf (Domain.DLS.get key) "two %d@?" 2);
  Format.fprintf (Domain.DLS.get key) "@?";
  for _ = 1 to 2 do within (fun () -> Printf.printf "index %d\n" (Domain.self_index ())) done
