(* Hash tables with separate chaining, for Hashtbl's polymorphic functions and for its functors.

   Programs print what they find in the order of traversal, so that order is OCaml's: the number of buckets is a power
   of two, at least 16; it doubles when there are more than two bindings a bucket; a new binding goes to the front of
   its chain; and growth keeps each chain's order.

   A cell remembers its key's hash. Growth then hashes nothing, and a search compares only keys that hash alike. *)

type ('key, 'data) chain =
  | End
  | Cell of { mutable key : 'key; mutable data : 'data; mutable next : ('key, 'data) chain; hash : int }

type ('key, 'data) table = {
  mutable length : int;
  mutable buckets : ('key, 'data) chain array;
  seed : int;
  initial_bucket_count : int;
}

let max_bucket_count = 1 lsl 26

let create_seeded seed expected_length =
  let count = ref 16 in
  while !count < expected_length && !count < max_bucket_count do
    count := 2 * !count
  done;
  { length = 0; buckets = Array.make !count End; seed; initial_bucket_count = !count }

let length table = table.length

let clear table =
  if table.length > 0 then begin
    table.length <- 0;
    for index = 0 to Array.length table.buckets - 1 do
      Array.unsafe_set table.buckets index End
    done
  end

let reset table =
  if Array.length table.buckets = table.initial_bucket_count then clear table
  else begin
    table.length <- 0;
    table.buckets <- Array.make table.initial_bucket_count End
  end

(* Chains *)

let index_in buckets hash = hash land (Array.length buckets - 1)

(* Makes [chain] follow the cell [previous] of a bucket, or start the bucket if [previous] is [End]. *)
let link buckets index previous chain =
  match previous with
  | End -> Array.unsafe_set buckets index chain
  | Cell cell -> cell.next <- chain

(* Copies a chain into the bucket [index], except for the cells whose hash has [bit], which go [bit] buckets further. *)
let rec copy_chain buckets index bit last_near last_far = function
  | End -> ()
  | Cell { key; data; next; hash } ->
    let cell = Cell { key; data; next = End; hash } in
    if hash land bit = 0 then begin
      link buckets index last_near cell;
      copy_chain buckets index bit cell last_far next
    end
    else begin
      link buckets (index + bit) last_far cell;
      copy_chain buckets index bit last_near cell next
    end

(* [extra] is 0, or the number of buckets to double it. The old cells stay whole for any traversal in progress. *)
let copy_buckets buckets extra =
  let copies = Array.make (Array.length buckets + extra) End in
  for index = 0 to Array.length buckets - 1 do
    copy_chain copies index extra End End (Array.unsafe_get buckets index)
  done;
  copies

let copy table = { table with buckets = copy_buckets table.buckets 0 }

let insert table hash key data =
  let buckets = table.buckets in
  let index = index_in buckets hash and count = Array.length buckets in
  Array.unsafe_set buckets index (Cell { key; data; next = Array.unsafe_get buckets index; hash });
  table.length <- table.length + 1;
  if table.length > 2 * count && count < max_bucket_count then table.buckets <- copy_buckets buckets count

(* Traversal *)

let rec fold_chain f total = function
  | End -> total
  | Cell { key; data; next; _ } -> fold_chain f (f key data total) next

let fold f table total =
  let buckets = table.buckets and total = ref total in
  for index = 0 to Array.length buckets - 1 do
    total := fold_chain f !total (Array.unsafe_get buckets index)
  done;
  !total

let rec iter_chain f = function
  | End -> ()
  | Cell { key; data; next; _ } ->
    f key data;
    iter_chain f next

let iter f table =
  let buckets = table.buckets in
  for index = 0 to Array.length buckets - 1 do
    iter_chain f (Array.unsafe_get buckets index)
  done

let filter_map_inplace f table =
  let buckets = table.buckets in
  let rec sift index previous = function
    | End -> ()
    | Cell cell as chain -> (
      match f cell.key cell.data with
      | Some data ->
        cell.data <- data;
        sift index chain cell.next
      | None ->
        link buckets index previous cell.next;
        table.length <- table.length - 1;
        sift index previous cell.next)
  in
  for index = 0 to Array.length buckets - 1 do
    sift index End (Array.unsafe_get buckets index)
  done

let map_to_seq f table =
  let buckets = table.buckets in
  let rec from chain next_index () =
    match chain with
    | Cell { key; data; next; _ } -> Seq.Cons (f key data, from next next_index)
    | End when next_index = Array.length buckets -> Seq.Nil
    | End -> from (Array.unsafe_get buckets next_index) (next_index + 1) ()
  in
  from End 0

let to_seq table = map_to_seq (fun key data -> (key, data)) table

let to_seq_keys table = map_to_seq (fun key _ -> key) table

let to_seq_values table = map_to_seq (fun _ data -> data) table

(* How many buckets hold no binding, one binding, and so on up to the fullest. *)
let histogram table =
  let lengths = Array.map (fold_chain (fun _ _ count -> count + 1) 0) table.buckets in
  let counts = Array.make (Array.fold_left max 0 lengths + 1) 0 in
  Array.iter (fun length -> counts.(length) <- counts.(length) + 1) lengths;
  counts

(* The operations that take a key. [Key.t] has a parameter so that keys may be of any type. *)
module Search (Key : sig
  type 'a t

  val equal : 'a t -> 'a t -> bool

  val seeded_hash : int -> 'a t -> int
end) =
struct
  let same = Key.equal

  let seeded_hash = Key.seeded_hash

  (* Thirty bits are enough for any index, and keep the hash a small integer. *)
  let hash_of table key = seeded_hash table.seed key land 0x3FFF_FFFF

  let bucket table hash = Array.unsafe_get table.buckets (index_in table.buckets hash)

  (* The chain from the first cell that binds [key]. *)
  let rec seek hash key = function
    | End -> End
    | Cell cell as chain -> if cell.hash = hash && same key cell.key then chain else seek hash key cell.next

  let locate table key =
    let hash = hash_of table key in
    seek hash key (bucket table hash)

  let mem table key = locate table key != End

  let find table key =
    match locate table key with
    | End -> raise Not_found
    | Cell cell -> cell.data

  let find_opt table key =
    match locate table key with
    | End -> None
    | Cell cell -> Some cell.data

  let find_all table key =
    let rec collect found = function
      | End -> List.rev found
      | Cell cell -> collect (cell.data :: found) (seek cell.hash key cell.next)
    in
    collect [] (locate table key)

  let add table key data = insert table (hash_of table key) key data

  let replace table key data =
    let hash = hash_of table key in
    match seek hash key (bucket table hash) with
    | End -> insert table hash key data
    | Cell cell ->
      (* Equal strings are the same value here, and keeping the old one spares the collector. *)
      if cell.key != key then cell.key <- key;
      cell.data <- data

  let rec unlink table hash key previous = function
    | End -> ()
    | Cell cell when cell.hash = hash && same key cell.key ->
      link table.buckets (index_in table.buckets hash) previous cell.next;
      table.length <- table.length - 1
    | Cell cell as chain -> unlink table hash key chain cell.next

  let remove table key =
    let hash = hash_of table key in
    unlink table hash key End (bucket table hash)

  let add_seq table bindings = Seq.iter (fun (key, data) -> add table key data) bindings

  let replace_seq table bindings = Seq.iter (fun (key, data) -> replace table key data) bindings

  let replacing_all table bindings =
    replace_seq table bindings;
    table

  (* Bindings go in oldest first, so that each key's newest binding still hides the others. *)
  let rehash seed table =
    let rehashed = { table with length = 0; buckets = Array.make (Array.length table.buckets) End; seed } in
    let oldest_first = fold (fun key data later -> (key, data) :: later) table [] in
    List.iter (fun (key, data) -> add rehashed key data) oldest_first;
    rehashed
end
