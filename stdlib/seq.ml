type 'a t = unit -> 'a node

and 'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Consumers *)

let is_empty seq =
  match seq () with
  | Nil -> true
  | Cons _ -> false

let uncons seq =
  match seq () with
  | Nil -> None
  | Cons (item, rest) -> Some (item, rest)

let rec iter f seq =
  match seq () with
  | Nil -> ()
  | Cons (item, rest) ->
    f item;
    iter f rest

let rec fold_left f total seq =
  match seq () with
  | Nil -> total
  | Cons (item, rest) -> fold_left f (f total item) rest

let rec fold_from index f total seq =
  match seq () with
  | Nil -> total
  | Cons (item, rest) -> fold_from (index + 1) f (f total index item) rest

let fold_lefti f total seq = fold_from 0 f total seq

let iteri f seq = fold_lefti (fun () index item -> f index item) () seq

let length seq = fold_left (fun count _ -> count + 1) 0 seq

let rec for_all test seq =
  match seq () with
  | Nil -> true
  | Cons (item, rest) -> test item && for_all test rest

let rec exists test seq =
  match seq () with
  | Nil -> false
  | Cons (item, rest) -> test item || exists test rest

let rec find_map_from index f seq =
  match seq () with
  | Nil -> None
  | Cons (item, rest) -> (
    match f index item with
    | None -> find_map_from (index + 1) f rest
    | answer -> answer)

let find_mapi f seq = find_map_from 0 f seq

let find_map f seq = find_mapi (fun _ item -> f item) seq

let find test seq = find_mapi (fun _ item -> if test item then Some item else None) seq

let find_index test seq = find_mapi (fun index item -> if test item then Some index else None) seq

(* Two sequences in step. The right one is not asked for an element once the left one has ended. *)

let rec map2 f left right () =
  match left () with
  | Nil -> Nil
  | Cons (x, left) -> (
    match right () with
    | Nil -> Nil
    | Cons (y, right) -> Cons (f x y, map2 f left right))

let zip left right = map2 (fun x y -> (x, y)) left right

let iter2 f left right = iter ignore (map2 f left right)

let fold_left2 f total left right = fold_left (fun total (x, y) -> f total x y) total (zip left right)

let for_all2 test left right = for_all (fun holds -> holds) (map2 test left right)

let exists2 test left right = exists (fun holds -> holds) (map2 test left right)

let rec compare order left right =
  let left_node = left () in
  match (left_node, right ()) with
  | Cons (x, left), Cons (y, right) ->
    let sign = order x y in
    if sign = 0 then compare order left right else sign
  | Nil, Nil -> 0
  | Nil, Cons _ -> -1
  | Cons _, Nil -> 1

let equal same left right = compare (fun x y -> if same x y then 0 else 1) left right = 0

(* Producers *)

let empty () = Nil

let cons item rest () = Cons (item, rest)

let return item = cons item empty

let singleton = return

let init count f =
  if count < 0 then invalid_arg "Seq.init";
  let rec from index () = if index = count then Nil else Cons (f index, from (index + 1)) in
  from 0

let rec unfold step state () =
  match step state with
  | None -> Nil
  | Some (item, state) -> Cons (item, unfold step state)

let repeat item =
  let rec seq () = Cons (item, seq) in
  seq

let forever produce =
  let rec seq () = Cons (produce (), seq) in
  seq

let rec ints first () = Cons (first, ints (first + 1))

let iterate f first =
  let rec after previous () =
    let item = f previous in
    Cons (item, after item)
  in
  cons first (after first)

let rec append front back () =
  match front () with
  | Nil -> back ()
  | Cons (item, rest) -> Cons (item, append rest back)

let rec cycle seq () =
  match seq () with
  | Nil -> Nil
  | Cons (item, rest) -> Cons (item, append rest (cycle seq))

(* Transformers *)

let rec map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (item, rest) -> Cons (f item, map f rest)

let mapi f seq = map2 f (ints 0) seq

let rec filter keep seq () =
  match seq () with
  | Nil -> Nil
  | Cons (item, rest) -> if keep item then Cons (item, filter keep rest) else filter keep rest ()

let rec filter_map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (item, rest) -> (
    match f item with
    | None -> filter_map f rest ()
    | Some image -> Cons (image, filter_map f rest))

let filteri keep seq = filter_map (fun (index, item) -> if keep index item then Some item else None) (zip (ints 0) seq)

let scan f total seq =
  let rec after total seq () =
    match seq () with
    | Nil -> Nil
    | Cons (item, rest) ->
      let total = f total item in
      Cons (total, after total rest)
  in
  cons total (after total seq)

let rec prefix count seq () =
  if count = 0 then Nil
  else
    match seq () with
    | Nil -> Nil
    | Cons (item, rest) -> Cons (item, prefix (count - 1) rest)

let take count seq = if count < 0 then invalid_arg "Seq.take" else prefix count seq

let rec suffix count seq () =
  match seq () with
  | Cons (_, rest) when count > 0 -> suffix (count - 1) rest ()
  | node -> node

let drop count seq = if count < 0 then invalid_arg "Seq.drop" else if count = 0 then seq else suffix count seq

let rec take_while keep seq () =
  match seq () with
  | Cons (item, rest) when keep item -> Cons (item, take_while keep rest)
  | _ -> Nil

let rec drop_while skip seq () =
  match seq () with
  | Cons (item, rest) when skip item -> drop_while skip rest ()
  | node -> node

let rec group same seq () =
  match seq () with
  | Nil -> Nil
  | Cons (leader, rest) ->
    let follows item = same leader item in
    Cons (cons leader (take_while follows rest), group same (drop_while follows rest))

(* Passes the computation of every node through [guard]. *)
let rec guard_nodes guard seq =
  guard (fun () ->
    match seq () with
    | Nil -> Nil
    | Cons (item, rest) -> Cons (item, guard_nodes guard rest))

let remembering compute =
  let node = lazy (compute ()) in
  fun () -> Lazy.force node

let memoize seq = guard_nodes remembering seq

let refusing_reuse compute =
  let used = ref false in
  fun () ->
    if !used then raise Forced_twice;
    used := true;
    compute ()

let once seq = guard_nodes refusing_reuse seq

let unzip pairs = (map fst pairs, map snd pairs)

let split = unzip

let rec transpose rows () =
  let opened_rows = filter_map uncons rows in
  if is_empty opened_rows then Nil else Cons (map fst opened_rows, transpose (map snd opened_rows))

let partition test seq = (filter test seq, filter (fun item -> not (test item)) seq)

let partition_map f seq =
  let images = map f seq in
  (filter_map Either.find_left images, filter_map Either.find_right images)

(* Combinations *)

(* What is left of [current], then the images of [seq]. *)
let rec flat_map_after current f seq () =
  match current () with
  | Cons (item, rest) -> Cons (item, flat_map_after rest f seq)
  | Nil -> (
    match seq () with
    | Nil -> Nil
    | Cons (item, rest) -> flat_map_after (f item) f rest ())

let flat_map f seq = flat_map_after empty f seq

let concat_map = flat_map

let concat seqs = flat_map (fun seq -> seq) seqs

let rec interleave first second () =
  match first () with
  | Nil -> second ()
  | Cons (item, rest) -> Cons (item, interleave second rest)

let sorted_merge order left right =
  let rec merge_nodes left_node right_node =
    match (left_node, right_node) with
    | Nil, node | node, Nil -> node
    | Cons (x, left), Cons (y, right) ->
      if order x y <= 0 then Cons (x, fun () -> merge_nodes (left ()) right_node)
      else Cons (y, fun () -> merge_nodes left_node (right ()))
  in
  fun () ->
    let left_node = left () in
    merge_nodes left_node (right ())

(* Cantor's enumeration, so that both sequences may be infinite. A row pairs one left element with the right elements
   that it has yet to meet. Each diagonal opens one row, then advances every open row, the newest first. *)
let map_product f left right =
  let rec reverse_onto onto = function
    | [] -> onto
    | row :: rows -> reverse_onto (row :: onto) rows
  in
  let rec next_diagonal left rows () =
    match (left (), rows) with
    | Cons (x, left), _ -> advance left ((x, right) :: rows) [] ()
    | Nil, [] -> Nil
    | Nil, _ -> advance empty rows [] ()
  and advance left waiting advanced () =
    match waiting with
    | [] -> next_diagonal left (reverse_onto [] advanced) ()
    | (x, partners) :: waiting -> (
      match partners () with
      | Nil -> advance left waiting advanced ()
      | Cons (y, partners) -> Cons (f x y, advance left waiting ((x, partners) :: advanced)))
  in
  next_diagonal left []

let product left right = map_product (fun x y -> (x, y)) left right

(* Dispensers *)

let rec of_dispenser dispense () =
  match dispense () with
  | None -> Nil
  | Some item -> Cons (item, of_dispenser dispense)

let to_dispenser seq =
  let remaining = ref seq in
  fun () ->
    match !remaining () with
    | Nil -> None
    | Cons (item, rest) ->
      remaining := rest;
      Some item
