(* Random operations on weak arrays and sets and on ephemeron tables, whose keys all stay alive. The output is OCaml's.
   Usage: weak_random.ml [STEPS] *)

let random = Random.State.make [| 1 |]

let below limit = Random.State.int random limit

let keys = Array.init 24 (fun index -> ref (index / 2))

module Key = struct
  type t = int ref

  let equal = ( = )

  let hash key = !key mod 5
end

module Members = Weak.Make (Key)
module Table = Ephemeron.K2.Make (Key) (Key)
module Bucket = Ephemeron.Kn.Bucket

let cells, members, table, bucket = (Weak.create 6, Members.create 1, Table.create 1, Bucket.make ())

let shown = function
  | Some number -> string_of_int number
  | None -> "-"

let step number =
  let key = keys.(below 24) in
  let other = keys.(below 4) in
  let start = below 8 - 1 in
  let offset = below 7 in
  let count = below 4 in
  (try
     match below 11 with
     | 0 -> Weak.set cells start (Some key)
     | 1 -> Weak.fill cells start count (if offset = 0 then None else Some key)
     | 2 -> Weak.blit cells start cells offset count
     | 3 -> Members.add members key
     | 4 -> Members.remove members key
     | 5 -> ignore (Members.merge members key)
     | 6 -> Table.add table (key, other) number
     | 7 -> Table.replace table (key, other) number
     | 8 -> Table.remove table (key, other)
     | 9 -> Bucket.add bucket [| key; other |] number
     | _ -> Bucket.remove bucket [| key; other |]
   with Invalid_argument reason -> print_string (reason ^ " "));
  Printf.printf "%s %d/%d [%s]/%d %s/%d\n"
    (String.concat "," (List.init 6 (fun index -> shown (Option.map ( ! ) (Weak.get cells index)))))
    (List.length (Members.find_all members key))
    (Members.count members)
    (String.concat "," (List.map string_of_int (Table.find_all table (key, other))))
    (Table.length table)
    (shown (Bucket.find bucket [| key; other |]))
    (Bucket.length bucket)

let () =
  for number = 1 to if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 150 do
    step number
  done;
  ignore (Sys.opaque_identity keys)
