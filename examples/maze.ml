(* Digs a maze by depth-first search, and marks the way through. It is plain OCaml: with the same seed, ocaml draws
   the same maze. *)

let columns = 24

let rows = 8

(* Rooms have odd coordinates, and the squares between them are walls until they are dug. *)
let picture = Array.init ((2 * rows) + 1) (fun _ -> Bytes.make ((2 * columns) + 1) '#')

let draw (x, y) char = Bytes.set picture.(y) x char

let is_undug (x, y) = x > 0 && x < 2 * columns && y > 0 && y < 2 * rows && Bytes.get picture.(y) x = '#'

let goal = ((2 * columns) - 1, (2 * rows) - 1)

(* Tells whether the goal lies beyond this room. *)
let rec dig ((x, y) as room) =
  draw room ' ';
  let directions = [| (1, 0); (0, 1); (-1, 0); (0, -1) |] in
  Array.shuffle ~rand:Random.int directions;
  let explore found (dx, dy) =
    let next = (x + (2 * dx), y + (2 * dy)) in
    if is_undug next then begin
      let leads_on = dig next in
      draw (x + dx, y + dy) (if leads_on then '.' else ' ');
      found || leads_on
    end
    else found
  in
  let is_on_path = Array.fold_left explore (room = goal) directions in
  if is_on_path then draw room '.';
  is_on_path

let () =
  Random.init 7;
  ignore (dig (1, 1));
  Array.iter (fun row -> print_endline (Bytes.to_string row)) picture
