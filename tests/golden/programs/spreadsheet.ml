(* A spreadsheet driven by commands on standard input, with extensible values and cycle detection. *)
type value = ..
type value += Number of float | Text of string
type value += Blank

type address = char * int
type formula = Constant of value | Apply of string * address list

exception Circular of address list

let () =
  Printexc.register_printer (function
    | Circular path -> Some ("cycle " ^ String.concat ">" (List.rev_map (fun (c, r) -> Printf.sprintf "%c%d" c r) path))
    | _ -> None)

module Errors = struct type value += Failed of exn end
type value += Broken = Errors.Failed

let sheet : (address, formula) Hashtbl.t = Hashtbl.create 16
let address input = Scanf.bscanf input " %1[A-Z]%u" (fun column row -> (column.[0], row))

let range ((c1, r1), (c2, r2)) =
  List.init (Char.code c2 - Char.code c1 + 1) (fun i -> List.init (r2 - r1 + 1) (fun j -> (Char.chr (Char.code c1 + i), r1 + j)))
  |> List.flatten

let formula text =
  let attempts =
    [ (fun () -> Scanf.sscanf_opt text "=%[a-z](%r:%r)%!" address address (fun f a b -> Apply (f, range (a, b))));
      (fun () -> Scanf.sscanf_opt text "%S%!" (fun s -> Constant (Text s)));
      (fun () -> Scanf.sscanf_opt text "%f%%%!" (fun x -> Constant (Number (x /. 100.))));
      (fun () -> Scanf.sscanf text "%f%!" (fun x -> Some (Constant (Number x)))) ]
  in
  Option.get (List.find_map (( |> ) ()) attempts)

let rec evaluate path at =
  if List.mem at path then raise (Circular (at :: path));
  match Hashtbl.find_opt sheet at with
  | None -> Blank
  | Some (Constant v) -> v
  | Some (Apply (name, cells)) -> (
    let values = List.map (evaluate (at :: path)) cells in
    let numbers = List.filter_map (function Number x -> Some x | Broken e -> raise e | _ -> None) values in
    let sum = List.fold_left ( +. ) 0. numbers in
    match name with
    | "sum" -> Number sum
    | "mean" | "average" -> Number (sum /. float_of_int (List.length numbers))
    | "max" -> Number (List.fold_left Float.max (List.hd numbers) numbers)
    | "join" -> Text (String.concat "+" (List.filter_map (function Text s -> Some s | _ -> None) values))
    | _ -> Errors.Failed (Failure name))

let show at =
  match try evaluate [] at with e -> Broken e with
  | Number x when Float.is_nan x -> "n/a"
  | Number x when Float.is_integer x -> Printf.sprintf "%.0f" x
  | Number x -> string_of_float x
  | Text s -> s
  | Errors.Failed e -> "#" ^ Printexc.to_string e
  | _ -> "."

let rec session () =
  let input = Scanf.Scanning.stdin in
  match Scanf.scanf " %s" Fun.id with
  | "" -> ()
  | command ->
    (try
       match command with
       | "set" -> Scanf.scanf "%r %[^\n]" address (fun at text -> Hashtbl.replace sheet at (formula text))
       | "clear" -> Hashtbl.remove sheet (address input)
       | "show" -> Scanf.scanf "%r:%r" address address (fun a b -> print_endline (String.concat " | " (List.map show (range (a, b)))))
       | _ -> Scanf.scanf "%_[^\n]%l" (Printf.printf "line %d: what?\n")
     with Scanf.Scan_failure why -> print_endline why);
    session ()

let () = session ()
