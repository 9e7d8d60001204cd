(* A program can wait for standard input. *)

let rec ask secret tries =
  print_string "Your guess, from 1 to 100: ";
  match read_int_opt () with
  | Some n when n = secret ->
      Printf.printf "Right, in %d tries.\n" tries
  | Some n ->
      print_endline (if n < secret then "Higher." else "Lower.");
      ask secret (tries + 1)
  | None -> ask secret tries
  | exception End_of_file -> Printf.printf "It was %d.\n" secret

let () =
  Random.self_init ();
  ask (1 + Random.int 100) 1
