(* Cellular automata three ways: a zipper, a set of live cells, and a grid of bytes. *)
type 'a zipper = { left : 'a list; focus : 'a; right : 'a list }

let shift_left = function { left = []; _ } -> None | { left = x :: left; focus; right } -> Some { left; focus = x; right = focus :: right }
let mirror z = { z with left = z.right; right = z.left }
let shift_right z = Option.map mirror (shift_left (mirror z))

let extend f z =
  let[@tail_mod_cons] rec along move z = match move z with None -> [] | Some z -> f z :: along move z in
  { left = along shift_left z; focus = f z; right = along shift_right z }

let rule number { left; focus; right } =
  let bit = function true :: _ -> 1 | [] | false :: _ -> 0 in
  (number lsr ((4 * bit left) + (2 * bit [ focus ]) + bit right)) land 1 = 1

let () =
  let blank = List.init 14 (Fun.const false) in
  Seq.iterate (extend (rule 30)) { left = blank; focus = true; right = blank }
  |> Seq.take 8
  |> Seq.iter (fun z ->
       List.rev_append z.left (z.focus :: z.right) |> List.iter (fun on -> print_string (if on then "\u{2588}" else "\u{B7}"));
       print_char '\n')

module Cells = Set.Make (struct type t = int * int let compare = Stdlib.compare end)

let neighbours (x, y) = [ x - 1, y - 1; x, y - 1; x + 1, y - 1; x - 1, y; x + 1, y; x - 1, y + 1; x, y + 1; x + 1, y + 1 ]
let lives ~alive = function 3 -> true | 2 -> alive | _ -> false

let step live =
  Cells.fold (fun cell -> Cells.add_seq (List.to_seq (neighbours cell))) live Cells.empty
  |> Cells.filter (fun cell ->
       lives ~alive:(Cells.mem cell live) (List.length (List.filter (fun c -> Cells.mem c live) (neighbours cell))))

let parse picture =
  List.mapi (fun y row -> String.to_seqi row |> Seq.filter_map (function x, '#' -> Some (x, y) | _ -> None) |> Cells.of_seq) picture
  |> List.fold_left Cells.union Cells.empty

let normalise live =
  let x0, y0 = Cells.fold (fun (x, y) (x0, y0) -> (min x x0, min y y0)) live (max_int, max_int) in
  Cells.map (fun (x, y) -> (x - x0, y - y0)) live

module Seen = Map.Make (Cells)

let rec fate ?(seen = Seen.empty) ?(age = 0) live =
  match Seen.find_opt (normalise live) seen with
  | _ when Cells.is_empty live -> Printf.sprintf "dies at %d" age
  | Some first -> Printf.sprintf "has period %d from %d" (age - first) first
  | None when age = 25 -> Printf.sprintf "has %d cells at %d" (Cells.cardinal live) age
  | None -> fate ~seen:(Seen.add (normalise live) age seen) ~age:(age + 1) (step live)

let glider = parse [ ".#."; "..#"; "###" ]

let () =
  [ ("glider", glider); ("row", parse [ "#####" ]); ("pair", parse [ "##" ]); ("r", parse [ ".##"; "##."; ".#." ]) ]
  |> List.iter (fun (name, live) -> print_endline (name ^ " " ^ fate live));
  let size = 6 in
  let grid = ref (Array.init size (fun y -> Bytes.init size (fun x -> if Cells.mem (x, y) glider then '#' else '.'))) in
  let alive (x, y) = Bytes.get !grid.((y + size) mod size) ((x + size) mod size) = '#' in
  for _ = 1 to 18 do
    grid := !grid |> Array.mapi (fun y -> Bytes.mapi (fun x c ->
      if lives ~alive:(c = '#') (List.length (List.filter alive (neighbours (x, y)))) then '#' else '.'))
  done;
  Array.iter (fun row -> print_bytes row; print_newline ()) !grid
