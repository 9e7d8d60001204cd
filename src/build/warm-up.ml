(* This runs before V8's code cache is saved, so that the cache holds what most scripts need of camlet. *)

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

let scaled ?(offset = 0.) ~(factor : float) (vector : floatarray) : float =
  match vector with
  | [| x; y |] -> (x -. offset) /. factor *. y
  | _ -> Float.Array.get (Float.Array.make 1 0.) 0

let next seed = (seed * 1103515245 + 12345) land 0x3FFFFFFF / 2

let () =
  let seen = Hashtbl.create 16 and slots = Array.init 10 next and text = Buffer.create 16 in
  List.iter (fun (key, value) -> Hashtbl.replace seen key value) (List.sort compare [ ("b", 1); ("a", 2) ]);
  for index = 1 to 100 do
    let found = try Hashtbl.find seen (string_of_int index) with Not_found -> slots.(index mod 10) in
    if next found > 0 || index = 1 then Buffer.add_char text '.'
  done;
  print_endline (Buffer.contents text ^ string_of_float (scaled ~factor:2. [| 1.; 2. |]))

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

Printf.printf "%d\n%!" 0
