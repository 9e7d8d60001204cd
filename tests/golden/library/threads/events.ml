open Event

let left : int channel = new_channel ()
let right : string channel = new_channel ()
let log = ref []
let note text () = log := text :: !log
let show title = Printf.printf "%s: %s\n" title (String.concat " " (List.sort compare !log)); log := []

let () =
  let either = choose [ wrap (receive left) string_of_int; receive right ] in
  let sender = Thread.create (fun () -> sync (send left 1); sync (send right "two"); sync (send left 3)) () in
  for _ = 1 to 3 do print_endline (sync either) done;
  Thread.join sender;
  let counted = guard (fun () -> note "guard" (); always 5) in
  ignore (sync counted + select [ counted; receive left ]);
  show "guards";
  let offer name event = wrap_abort event (note name) in
  ignore (select [ offer "a" (receive left); offer "outer" (choose [ offer "b" (receive left); offer "c" (always 0) ]) ]);
  show "aborted";
  Printf.printf "poll %b %b\n" (poll (offer "d" (send left 1)) = None) (poll (always 1) = Some 1);
  show "aborted";
  Printf.printf "an offer that was polled is gone %b\n" (poll (receive left) = None);
  let chooser = Thread.create (fun () -> select [ send left 7; wrap (receive left) ignore; send right "x" ]) () in
  Printf.printf "not with itself %d\n" (sync (receive left));
  Thread.join chooser;
  Printf.printf "only one of a choice %b\n" (poll (receive right) = None);
  let owner = Thread.create (fun () -> sync (wrap (receive left) (fun id -> note (string_of_bool (id <> Thread.(id (self ())))) ()))) () in
  Thread.yield ();
  sync (send left Thread.(id (self ())));
  Thread.join owner;
  show "a wrapper runs in its own thread";
  let draws = List.init 100 (fun _ -> select [ always 0; always 1 ]) in
  Printf.printf "fair %b\n" (List.mem 0 draws && List.mem 1 draws)
