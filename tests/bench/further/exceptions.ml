(* Exceptions for control: early exits, failed look-ups and backtracking. *)

exception Found of int

let index_of a wanted =
  try Array.iteri (fun i x -> if x = wanted then raise (Found i)) a; -1 with Found i -> i

let rec pay coins amount =
  match coins with
  | _ when amount = 0 -> 0
  | [] -> failwith "no change"
  | coin :: rest when coin > amount -> pay rest amount
  | coin :: rest -> ( try 1 + pay coins (amount - coin) with Failure _ -> pay rest amount)

let () =
  let a = Array.init 8 Fun.id and table = Hashtbl.create 16 and total = ref 0 in
  for i = 0 to 99 do Hashtbl.replace table (2 * i) i done;
  for i = 1 to 1_500_000 do
    total := !total + index_of a (i mod 10) + (try Hashtbl.find table (i mod 200) with Not_found -> 1);
    (try for k = 1 to 10 do if k = i mod 7 then raise Exit done with Exit -> incr total)
  done;
  for amount = 1 to 300 do
    total := !total + try pay [ 50; 20; 10; 4 ] amount with Failure _ -> 0
  done;
  Printf.printf "checksum %d\n" !total
