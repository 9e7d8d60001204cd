(* Backtracking by exceptions, with an undo trail. *)
exception Contradiction of { cell : int; digit : int };;
exception Solved;;

let peers =
  Array.init 81 (fun i ->
    List.filter
      (fun j -> j <> i && (j / 9 = i / 9 || j mod 9 = i mod 9 || (j / 27 = i / 27 && j mod 9 / 3 = i mod 9 / 3)))
      (List.init 81 (fun j -> j)));;

let rec bits = function 0 -> 0 | m -> 1 + bits (m land (m - 1));;
let rec lowest m = if m land 1 = 1 then 1 else 1 + lowest (m lsr 1);;

let solve puzzle =
  let options = Array.make 81 0b1_1111_1111 in
  let trail = Stack.create () in
  let guesses = ref 0 and unwound = ref 0 in
  let rec restrict cell mask =
    let old = options.(cell) in
    let now = old land mask in
    if now = 0 then raise (Contradiction { cell; digit = lowest old });
    if now <> old then begin
      Stack.push (cell, old) trail;
      options.(cell) <- now;
      if bits now = 1 then List.iter (fun peer -> restrict peer (lnot now)) peers.(cell)
    end in
  let undo_to depth =
    while Stack.length trail > depth do
      let cell, old = Stack.pop trail in options.(cell) <- old
    done in
  let tightest () =
    let exception Good_enough of int in
    let best = ref (-1) in
    try
      for cell = 0 to 80 do
        match bits options.(cell) with
        | 1 -> ()
        | 2 -> raise_notrace (Good_enough cell)
        | n -> if !best < 0 || n < bits options.(!best) then best := cell
      done;
      if !best < 0 then raise Solved else !best
    with Good_enough cell -> cell in
  let rec search () =
    let cell = tightest () and depth = Stack.length trail in
    for d = 0 to 8 do
      if options.(cell) land (1 lsl d) <> 0 then begin
        incr guesses;
        (try Fun.protect ~finally:(fun () -> incr unwound) (fun () -> restrict cell (1 lsl d); search ())
         with Contradiction _ -> ());
        undo_to depth
      end
    done in
  match
    String.iteri (fun cell c -> if c <> '.' then restrict cell (1 lsl (int_of_char c - 49))) puzzle;
    search ()
  with
  | () -> Printf.printf "no solution after %d guesses\n" !guesses
  | exception Contradiction { cell; digit } -> Printf.printf "two %ds meet at r%dc%d\n" digit (cell / 9 + 1) (cell mod 9 + 1)
  | exception Solved ->
    assert (!guesses = !unwound);
    options |> Array.iteri (fun i m -> print_int (lowest m); if i mod 9 = 8 then print_char ' ');
    Printf.printf "(%d guesses)\n" !guesses;;

solve (String.make 81 '.');;
solve "..3.1....\
       .9...4..2\
       7.....5..\
       ..8...1..\
       4..9.....\
       .....2..7\
       .5....3..\
       ...6....8\
       2...7..4.";;
solve ("12345678." ^ "........9" ^ String.make 63 '.');;
solve ("123456..." ^ "......7.." ^ String.make 63 '.');;
try solve (String.make 82 '.' ^ "1") with Invalid_argument why -> print_endline why;;
