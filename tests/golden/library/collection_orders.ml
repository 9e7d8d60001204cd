(* Orders that the manual does not promise, but that programs print: ties in sorts, the element that a union keeps,
   the shape of trees, and the traversal of hash tables. *)

let seed = ref 1

let draw bound =
  seed := ((!seed * 75) + 74) mod 65_537;
  !seed mod bound

let numbers count = List.init count (fun _ -> draw 300)

(* Numbers in one ten are equal, and can still be told apart. *)
let by_tens left right = compare (left / 10) (right / 10)

let show_number number = Printf.printf " %d" number

let line title body =
  print_string (title ^ ":");
  body ();
  print_newline ()

let showing result number =
  show_number number;
  result

module Tens = struct
  type t = int

  let compare = by_tens
end

module Numbers = Set.Make (Tens)
module Counts = Map.Make (Tens)

let sorts size =
  let items = numbers size in
  line "Array.sort" (fun () ->
    let array = Array.of_list items in
    Array.sort by_tens array;
    Array.iter show_number array);
  line "List.sort compares" (fun () -> ignore (List.sort (fun x y -> showing (by_tens x y) x) items))

let sets size =
  let first = Numbers.of_seq (List.to_seq (numbers size)) in
  let second = Numbers.of_seq (List.to_seq (numbers 9)) in
  let shape title set = line title (fun () -> ignore (Numbers.for_all (showing true) set)) in
  shape "union" (Numbers.union first second);
  shape "inter" (Numbers.inter first second);
  shape "diff" (Numbers.diff first second);
  shape "map" (Numbers.map (fun number -> number * 7 mod 300) first)

let maps size =
  let tally items = Counts.of_list (List.mapi (fun index item -> (item, index)) items) in
  let first = tally (numbers size) in
  let second = tally (numbers 9) in
  line "Map.merge" (fun () -> ignore (Counts.merge (fun key data _ -> showing data key) first second));
  line "Map.union" (fun () -> ignore (Counts.union (fun key _ _ -> showing None key) first second))

let tables size =
  let table = Hashtbl.create 1 in
  List.iter (fun key -> Hashtbl.add table key ()) (numbers (3 * size));
  List.iter (Hashtbl.remove table) (numbers size);
  line "Hashtbl.iter while adding" (fun () ->
    Hashtbl.iter (fun key () -> if key < 300 then Hashtbl.add table (showing (key + 300) key) ()) table);
  line "histogram" (fun () -> Array.iter show_number (Hashtbl.stats table).bucket_histogram)

let () = List.iter (fun size -> List.iter (fun check -> check size) [ sorts; sets; maps; tables ]) [ 2; 7; 24 ]
