(* Every function here runs in bounded stack. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

(* Building a list forwards. A [cell] is laid out as a cons cell, and is not written again once the list is returned.
   Building starts from an anchor, whose tail is the result and whose head is never read. *)

type 'a cell = { head : 'a; mutable tail : 'a list }

external list_of_cell : 'a cell -> 'a list = "%identity"

external placeholder : unit -> 'a = "%identity"

let anchor () = { head = placeholder (); tail = [] }

let attach last item =
  let cell = { head = item; tail = [] } in
  last.tail <- list_of_cell cell;
  cell

let rec attach_all last = function
  | [] -> last
  | item :: rest -> attach_all (attach last item) rest

(* Size and access *)

let rec length_plus count = function
  | [] -> count
  | _ :: rest -> length_plus (count + 1) rest

let length list = length_plus 0 list

let rec compare_lengths left right =
  match (left, right) with
  | _ :: left, _ :: right -> compare_lengths left right
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1

let rec compare_length_with list count =
  match list with
  | [] -> compare 0 count
  | _ :: rest -> if count > 0 then compare_length_with rest (count - 1) else 1

let is_empty = function
  | [] -> true
  | _ :: _ -> false

let hd = function
  | [] -> failwith "hd"
  | item :: _ -> item

let tl = function
  | [] -> failwith "tl"
  | _ :: rest -> rest

let rec drop count = function
  | _ :: rest when count > 0 -> drop (count - 1) rest
  | list -> list

let nth list index =
  if index < 0 then invalid_arg "List.nth";
  match drop index list with
  | [] -> failwith "nth"
  | item :: _ -> item

let nth_opt list index =
  if index < 0 then invalid_arg "List.nth";
  match drop index list with
  | [] -> None
  | item :: _ -> Some item

(* Construction *)

let cons item list = item :: list

let singleton item = [ item ]

let rec rev_append list onto =
  match list with
  | [] -> onto
  | item :: rest -> rev_append rest (item :: onto)

let rev list = rev_append list []

let init count f =
  if count < 0 then invalid_arg "List.init";
  let result = anchor () in
  let last = ref result in
  for index = 0 to count - 1 do
    last := attach !last (f index)
  done;
  result.tail

let append = ( @ )

(* Traversal *)

let rec iter f = function
  | [] -> ()
  | item :: rest ->
    f item;
    iter f rest

let rec iter_from index f = function
  | [] -> ()
  | item :: rest ->
    f index item;
    iter_from (index + 1) f rest

let iteri f list = iter_from 0 f list

let rec fold_left f total = function
  | [] -> total
  | item :: rest -> fold_left f (f total item) rest

let rec fold_flipped f total = function
  | [] -> total
  | item :: rest -> fold_flipped f (f item total) rest

let fold_right f list total = fold_flipped f total (rev list)

(* Transformation. Each [..._after] attaches its results after the cell [last]. *)

let rec map_after last f = function
  | [] -> ()
  | item :: rest -> map_after (attach last (f item)) f rest

let map f list =
  let result = anchor () in
  map_after result f list;
  result.tail

let rec mapi_after last index f = function
  | [] -> ()
  | item :: rest -> mapi_after (attach last (f index item)) (index + 1) f rest

let mapi f list =
  let result = anchor () in
  mapi_after result 0 f list;
  result.tail

let rec rev_map_onto onto f = function
  | [] -> onto
  | item :: rest -> rev_map_onto (f item :: onto) f rest

let rev_map f list = rev_map_onto [] f list

let rec filter_after last keep = function
  | [] -> ()
  | item :: rest -> filter_after (if keep item then attach last item else last) keep rest

let filter keep list =
  let result = anchor () in
  filter_after result keep list;
  result.tail

let find_all = filter

let rec filteri_after last index keep = function
  | [] -> ()
  | item :: rest -> filteri_after (if keep index item then attach last item else last) (index + 1) keep rest

let filteri keep list =
  let result = anchor () in
  filteri_after result 0 keep list;
  result.tail

let rec filter_map_after last f = function
  | [] -> ()
  | item :: rest -> (
    match f item with
    | None -> filter_map_after last f rest
    | Some image -> filter_map_after (attach last image) f rest)

let filter_map f list =
  let result = anchor () in
  filter_map_after result f list;
  result.tail

let rec concat_map_after last f = function
  | [] -> ()
  | item :: rest -> concat_map_after (attach_all last (f item)) f rest

let concat_map f list =
  let result = anchor () in
  concat_map_after result f list;
  result.tail

let concat lists = concat_map (fun list -> list) lists

let flatten = concat

let fold_left_map f total list =
  let result = anchor () in
  let rec loop last total = function
    | [] -> (total, result.tail)
    | item :: rest ->
      let total, image = f total item in
      loop (attach last image) total rest
  in
  loop result total list

let take count list =
  let result = anchor () in
  let rec loop last count = function
    | item :: rest when count > 0 -> loop (attach last item) (count - 1) rest
    | _ -> result.tail
  in
  loop result count list

let take_while keep list =
  let result = anchor () in
  let rec loop last = function
    | item :: rest when keep item -> loop (attach last item) rest
    | _ -> result.tail
  in
  loop result list

let rec drop_while skip = function
  | item :: rest when skip item -> drop_while skip rest
  | list -> list

let partition test list =
  let accepted = anchor () and rejected = anchor () in
  let rec loop last_accepted last_rejected = function
    | [] -> (accepted.tail, rejected.tail)
    | item :: rest ->
      if test item then loop (attach last_accepted item) last_rejected rest
      else loop last_accepted (attach last_rejected item) rest
  in
  loop accepted rejected list

let partition_map f list =
  let lefts = anchor () and rights = anchor () in
  let rec loop last_left last_right = function
    | [] -> (lefts.tail, rights.tail)
    | item :: rest -> (
      match f item with
      | Either.Left image -> loop (attach last_left image) last_right rest
      | Either.Right image -> loop last_left (attach last_right image) rest)
  in
  loop lefts rights list

(* Two lists in step *)

let rec fold_in_step caller f total left right =
  match (left, right) with
  | x :: left, y :: right -> fold_in_step caller f (f total x y) left right
  | [], [] -> total
  | _ -> invalid_arg caller

let fold_left2 f total left right = fold_in_step "List.fold_left2" f total left right

let fold_right2 f left right total =
  if compare_lengths left right <> 0 then invalid_arg "List.fold_right2";
  fold_left2 (fun total x y -> f x y total) total (rev left) (rev right)

let iter2 f left right = fold_in_step "List.iter2" (fun () x y -> f x y) () left right

let rev_map2 f left right = fold_in_step "List.rev_map2" (fun images x y -> f x y :: images) [] left right

let map_in_step caller f left right =
  let result = anchor () in
  ignore (fold_in_step caller (fun last x y -> attach last (f x y)) result left right);
  result.tail

let map2 f left right = map_in_step "List.map2" f left right

let combine left right = map_in_step "List.combine" (fun x y -> (x, y)) left right

let split pairs = (map fst pairs, map snd pairs)

let rec for_all2 test left right =
  match (left, right) with
  | x :: left, y :: right -> if test x y then for_all2 test left right else false
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 test left right =
  match (left, right) with
  | x :: left, y :: right -> if test x y then true else exists2 test left right
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

(* Searching *)

let rec for_all test = function
  | [] -> true
  | item :: rest -> test item && for_all test rest

let rec exists test = function
  | [] -> false
  | item :: rest -> test item || exists test rest

let rec mem wanted = function
  | [] -> false
  | item :: rest -> compare item wanted = 0 || mem wanted rest

let rec memq wanted = function
  | [] -> false
  | item :: rest -> item == wanted || memq wanted rest

let found = function
  | Some item -> item
  | None -> raise Not_found

let rec find_opt test = function
  | [] -> None
  | item :: rest -> if test item then Some item else find_opt test rest

let find test list = found (find_opt test list)

let rec find_map f = function
  | [] -> None
  | item :: rest -> (
    match f item with
    | None -> find_map f rest
    | answer -> answer)

let rec find_map_from index f = function
  | [] -> None
  | item :: rest -> (
    match f index item with
    | None -> find_map_from (index + 1) f rest
    | answer -> answer)

let find_mapi f list = find_map_from 0 f list

let find_index test list = find_mapi (fun index item -> if test item then Some index else None) list

(* Association lists *)

let rec assoc_opt wanted = function
  | [] -> None
  | (key, data) :: rest -> if compare key wanted = 0 then Some data else assoc_opt wanted rest

let assoc wanted pairs = found (assoc_opt wanted pairs)

let mem_assoc wanted pairs = assoc_opt wanted pairs != None

let rec assq_opt wanted = function
  | [] -> None
  | (key, data) :: rest -> if key == wanted then Some data else assq_opt wanted rest

let assq wanted pairs = found (assq_opt wanted pairs)

let mem_assq wanted pairs = assq_opt wanted pairs != None

let remove_first test list =
  let result = anchor () in
  let rec loop last = function
    | [] -> ()
    | item :: rest -> if test item then last.tail <- rest else loop (attach last item) rest
  in
  loop result list;
  result.tail

let remove_assoc wanted pairs = remove_first (fun (key, _) -> compare key wanted = 0) pairs

let remove_assq wanted pairs = remove_first (fun (key, _) -> key == wanted) pairs

(* Sorting *)

let rec store items index = function
  | [] -> ()
  | item :: rest ->
    Uniform_array.unsafe_set items index item;
    store items (index + 1) rest

let stable_sort order = function
  | ([] | [ _ ]) as list -> list
  | first :: _ as list ->
    let items = Uniform_array.make (length list) first in
    store items 0 list;
    CamlinternalSort.stable_sort order items;
    let sorted = ref [] in
    for index = Uniform_array.length items - 1 downto 0 do
      sorted := Uniform_array.unsafe_get items index :: !sorted
    done;
    !sorted

let sort = stable_sort

let fast_sort = stable_sort

let rec distinct_after last order = function
  | [] -> ()
  | item :: rest -> distinct_after (if order last.head item = 0 then last else attach last item) order rest

let sort_uniq order list =
  match stable_sort order list with
  | [] -> []
  | first :: rest ->
    let result = { head = first; tail = [] } in
    distinct_after result order rest;
    list_of_cell result

let rec merge_after last order left right =
  match (left, right) with
  | [], rest | rest, [] -> last.tail <- rest
  | x :: left_rest, y :: right_rest ->
    if order x y <= 0 then merge_after (attach last x) order left_rest right
    else merge_after (attach last y) order left right_rest

let merge order left right =
  let result = anchor () in
  merge_after result order left right;
  result.tail

(* Sequences *)

let rec to_seq list () =
  match list with
  | [] -> Seq.Nil
  | item :: rest -> Seq.Cons (item, to_seq rest)

let rec of_seq_after last seq =
  match seq () with
  | Seq.Nil -> ()
  | Seq.Cons (item, rest) -> of_seq_after (attach last item) rest

let of_seq seq =
  let result = anchor () in
  of_seq_after result seq;
  result.tail

(* Comparison comes last, since it hides the polymorphic [compare]. *)

let rec equal same left right =
  match (left, right) with
  | x :: left, y :: right -> same x y && equal same left right
  | [], [] -> true
  | _ -> false

let rec compare order left right =
  match (left, right) with
  | x :: left, y :: right ->
    let sign = order x y in
    if sign = 0 then compare order left right else sign
  | _ -> compare_lengths left right
