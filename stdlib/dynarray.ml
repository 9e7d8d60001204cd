(* The items are the first [length] slots. The slots are a uniform array, so floats need no care, and those beyond
   [length] hold an integer, so that a removed item can be collected. *)

module Slots = Uniform_array

type 'a t = { mutable length : int; mutable slots : 'a uniform_array }

external vacant : unit -> 'a = "%identity"

external fill_slots : 'a uniform_array -> int -> int -> 'a -> unit = "caml_array_fill"

external blit_slots : 'a uniform_array -> int -> 'a uniform_array -> int -> int -> unit = "caml_array_blit"

(* Errors *)

let fail caller problem = invalid_arg ("Dynarray." ^ caller ^ ": " ^ problem)

let check_size caller noun size =
  if size < 0 then fail caller ("negative " ^ noun ^ " " ^ string_of_int size ^ " requested")

let range first last = "(" ^ string_of_int first ^ ".." ^ string_of_int last ^ ")"

let bad_index caller array index =
  let bounds = if array.length = 0 then "(empty dynarray)" else range 0 (array.length - 1) in
  fail caller ("index " ^ string_of_int index ^ " out of bounds " ^ bounds)

let check_unchanged caller array length =
  if array.length <> length then
    fail caller
      ("a length change from " ^ string_of_int length ^ " to " ^ string_of_int array.length
     ^ " occurred during iteration")

(* Capacity *)

let capacity array = Slots.length array.slots

let truncate array length =
  check_size "truncate" "length" length;
  if length < array.length then begin
    fill_slots array.slots length (array.length - length) (vacant ());
    array.length <- length
  end

let set_capacity array wanted =
  check_size "set_capacity" "capacity" wanted;
  if wanted <> capacity array then begin
    let slots = Slots.make wanted (vacant ()) in
    array.length <- min array.length wanted;
    blit_slots array.slots 0 slots 0 array.length;
    array.slots <- slots
  end

let ensure_capacity array wanted =
  check_size "ensure_capacity" "capacity" wanted;
  let current = capacity array in
  if wanted > current then
    let grown = if current <= 512 then max 8 (2 * current) else current + (current / 2) in
    set_capacity array (max wanted grown)

let ensure_extra_capacity array extra = ensure_capacity array (array.length + extra)

let fit_capacity array = set_capacity array array.length

let clear array = truncate array 0

let reset array = set_capacity array 0

(* Construction *)

let of_slots slots = { length = Slots.length slots; slots }

let create () = of_slots (Slots.make 0 (vacant ()))

let make length item =
  check_size "make" "length" length;
  of_slots (Slots.make length item)

let init length f =
  check_size "init" "length" length;
  of_slots (Slots.init length f)

let copy array = of_slots (Slots.sub array.slots 0 array.length)

(* Access *)

let length array = array.length

let is_empty array = array.length = 0

let get array index =
  let item = Slots.get array.slots index in
  if index < array.length then item else bad_index "get" array index

let set array index item =
  if index < array.length then Slots.set array.slots index item else bad_index "set" array index

let get_last array =
  if is_empty array then fail "get_last" "empty array" else Slots.unsafe_get array.slots (array.length - 1)

let find_last array = if is_empty array then None else Some (get_last array)

(* Removal *)

let pop_last array =
  if is_empty array then raise Not_found;
  let last = array.length - 1 in
  let item = Slots.unsafe_get array.slots last in
  Slots.unsafe_set array.slots last (vacant ());
  array.length <- last;
  item

let pop_last_opt array = if is_empty array then None else Some (pop_last array)

let remove_last array = if not (is_empty array) then ignore (pop_last array)

(* Traversal. It fails, in the name of [caller], if a callback changes the length. *)

(* Reads an item for a traversal that began with [length] items. Growth is reported when the traversal ends. *)
let visit caller array length index =
  if index >= array.length then check_unchanged caller array length;
  Slots.unsafe_get array.slots index

let iteri_as caller f array =
  let length = array.length in
  for index = 0 to length - 1 do
    f index (visit caller array length index)
  done;
  check_unchanged caller array length

let iteri f array = iteri_as "iteri" f array

let iter f array = iteri_as "iter" (fun _ item -> f item) array

let fold_left f total array =
  let length = array.length and total = ref total in
  for index = 0 to length - 1 do
    total := f !total (visit "fold_left" array length index)
  done;
  check_unchanged "fold_left" array length;
  !total

let fold_right f array total =
  let length = array.length and total = ref total in
  for index = length - 1 downto 0 do
    total := f (visit "fold_right" array length index) !total
  done;
  check_unchanged "fold_right" array length;
  !total

let mapi_as caller f array =
  let images = make array.length (vacant ()) in
  iteri_as caller (fun index item -> Slots.unsafe_set images.slots index (f index item)) array;
  images

let mapi f array = mapi_as "mapi" f array

let map f array = mapi_as "map" (fun _ item -> f item) array

(* Addition *)

let add_last array item =
  let length = array.length in
  if length = Slots.length array.slots then ensure_capacity array (length + 1);
  Slots.unsafe_set array.slots length item;
  array.length <- length + 1

let append_iter array iter source = iter (fun item -> add_last array item) source

let append_list array items = append_iter array List.iter items

let append_seq array items = append_iter array Seq.iter items

let append_array array items =
  ensure_extra_capacity array (Array.length items);
  append_iter array Array.iter items

let append array items =
  ensure_extra_capacity array items.length;
  iteri_as "append" (fun _ item -> add_last array item) items

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  let bad_region role array start =
    fail "blit"
      ("invalid " ^ role ^ " region " ^ range start (start + len) ^ " in " ^ role ^ " dynarray of length "
     ^ string_of_int array.length)
  in
  if len < 0 then fail "blit" ("invalid blit length (" ^ string_of_int len ^ ")");
  if src_pos < 0 || src_pos > src.length - len then bad_region "source" src src_pos;
  if dst_pos < 0 || dst_pos > dst.length then bad_region "target" dst dst_pos;
  ensure_capacity dst (dst_pos + len);
  blit_slots src.slots src_pos dst.slots dst_pos len;
  dst.length <- max dst.length (dst_pos + len)

let filter_map_as caller f array =
  let images = create () in
  let consider _ item =
    match f item with
    | Some image -> add_last images image
    | None -> ()
  in
  iteri_as caller consider array;
  images

let filter_map f array = filter_map_as "filter_map" f array

let filter keep array = filter_map_as "filter" (fun item -> if keep item then Some item else None) array

(* Searching *)

let search caller f array =
  let length = array.length and index = ref 0 and answer = ref None in
  while !answer == None && !index < length do
    answer := f !index (visit caller array length !index);
    incr index
  done;
  check_unchanged caller array length;
  !answer

let find_mapi f array = search "find_mapi" f array

let find_map f array = search "find_map" (fun _ item -> f item) array

let find_opt test array = search "find_opt" (fun _ item -> if test item then Some item else None) array

let index_as caller test array = search caller (fun index item -> if test item then Some index else None) array

let find_index test array = index_as "find_index" test array

let exists test array = index_as "exists" test array != None

let for_all test array = index_as "for_all" (fun item -> not (test item)) array == None

let mem wanted array = exists (fun item -> compare item wanted = 0) array

let memq wanted array = exists (fun item -> item == wanted) array

(* Two arrays in step *)

let search2 caller f left right =
  let length = left.length in
  if right.length <> length then fail caller "arrays must have the same length";
  let answer = search caller (fun index item -> f item (visit caller right length index)) left in
  check_unchanged caller right length;
  answer

let exists2_as caller test left right =
  search2 caller (fun x y -> if test x y then Some () else None) left right != None

let exists2 test left right = exists2_as "exists2" test left right

let for_all2 test left right = not (exists2_as "for_all2" (fun x y -> not (test x y)) left right)

let equal same left right =
  left.length = right.length && not (exists2_as "equal" (fun x y -> not (same x y)) left right)

let compare order left right =
  let difference x y =
    match order x y with
    | 0 -> None
    | sign -> Some sign
  in
  if left.length <> right.length then left.length - right.length
  else
    match search2 "compare" difference left right with
    | Some sign -> sign
    | None -> 0

(* Conversion *)

let of_array items = of_slots (Slots.of_array items)

let to_array array = Array.init array.length (get array)

let of_list items = of_slots (Slots.of_list items)

let to_list array = fold_right (fun item later -> item :: later) array []

let of_seq items =
  let array = create () in
  append_seq array items;
  array

(* [check] runs before each step. An index that is no longer in the array is passed over. *)
let rec forwards check array index () =
  check ();
  if index >= array.length then Seq.Nil else Seq.Cons (get array index, forwards check array (index + 1))

let rec backwards check array index () =
  check ();
  let index = min index (array.length - 1) in
  if index < 0 then Seq.Nil else Seq.Cons (get array index, backwards check array (index - 1))

let length_guard caller array =
  let length = array.length in
  fun () -> check_unchanged caller array length

let to_seq array = forwards (length_guard "to_seq" array) array 0

let to_seq_reentrant array = forwards ignore array 0

let to_seq_rev array = backwards (length_guard "to_seq_rev" array) array (array.length - 1)

let to_seq_rev_reentrant array = backwards ignore array (array.length - 1)

let unsafe_to_iarray ~capacity fill =
  let array = create () in
  set_capacity array capacity;
  fill array;
  let items = Iarray.init array.length (get array) in
  reset array;
  items
