(* The build runs this before it saves V8's code cache, so that the cache holds what most scripts need of camlet. *)

type shape = Circle of float | Box of { width : int; height : int }

type counter = { name : string; mutable count : int }

exception Empty of string

module Table = Map.Make (String)

let area = function
  | Circle radius -> 3.14 *. radius *. radius
  | Box { width; height } -> float_of_int (width * height)

let rec sum total = function
  | [] -> total
  | first :: rest when first >= 0 -> sum (total + first) rest
  | _ -> raise (Empty "sum")

let () =
  let counter = { name = "turns"; count = 0 } in
  let cells = Array.make 100 0 and weights = [| 1.; 2. |] and total = ref 0 in
  for index = 0 to Array.length cells - 1 do
    cells.(index) <- sum 0 (List.map (fun item -> item * 2) [ index; 1 ]);
    weights.(0) <- weights.(1) +. area (Circle 1.);
    counter.count <- counter.count + 1
  done;
  while !total < 100 && counter.name <> "" do
    if !total mod 2 = 0 then incr total else total := !total + 1
  done;
  let first, second = (try sum 0 [ -1 ] with Empty _ -> 0), Table.find_opt "a" (Table.singleton "a" 'b') in
  match second with
  | Some letter -> ignore (Printf.sprintf "%d %s %c %.2f\n" first counter.name letter weights.(0))
  | None -> assert false
;;

Printf.printf "%s%!" ""
