(* The stable sorts behind lists and every array kind: top-down merge sorts between two buffers. A comparison can have
   effects, so each makes the comparisons that OCaml's makes.

   For lists, levels merge from the back and from the front in turn. That makes the same comparisons, in the same order, as a
   merge sort of linked lists, whose runs are reversed at each level, and it allocates nothing but the spare buffer. *)

external length : 'a uniform_array -> int = "%array_length"

external get : 'a uniform_array -> int -> 'a = "%array_unsafe_get"

external set : 'a uniform_array -> int -> 'a -> unit = "%array_unsafe_set"

external sub : 'a uniform_array -> int -> int -> 'a uniform_array = "caml_array_sub"

let sort_two order items start =
  let first = get items start and second = get items (start + 1) in
  if order first second > 0 then begin
    set items start second;
    set items (start + 1) first
  end

(* Inserts the third item among the first two, which are in order. *)
let insert_third order items start from_back =
  let low = get items start and high = get items (start + 1) and third = get items (start + 2) in
  let place =
    if from_back then if order high third <= 0 then 2 else if order low third <= 0 then 1 else 0
    else if order low third > 0 then 0
    else if order high third > 0 then 1
    else 2
  in
  if place < 2 then set items (start + 2) high;
  if place < 1 then set items (start + 1) low;
  set items (start + place) third

let merge_from_front order source target start middle stop =
  let left = ref start and right = ref middle in
  for index = start to stop - 1 do
    if !right = stop || (!left < middle && order (get source !left) (get source !right) <= 0) then begin
      set target index (get source !left);
      incr left
    end
    else begin
      set target index (get source !right);
      incr right
    end
  done

let merge_from_back order source target start middle stop =
  let left = ref (middle - 1) and right = ref (stop - 1) in
  for index = stop - 1 downto start do
    if !right < middle || (!left >= start && order (get source !left) (get source !right) > 0) then begin
      set target index (get source !left);
      decr left
    end
    else begin
      set target index (get source !right);
      decr right
    end
  done

(* Sorts a range of two or more [items]. On entry, [spare] holds the same values in that range. *)
let rec sort_range order items spare start stop from_back =
  let count = stop - start in
  if count <= 3 then begin
    sort_two order items start;
    if count = 3 then insert_third order items start from_back
  end
  else begin
    let middle = start + (count / 2) in
    sort_range order spare items start middle (not from_back);
    sort_range order spare items middle stop (not from_back);
    if from_back then merge_from_back order spare items start middle stop
    else merge_from_front order spare items start middle stop
  end

let stable_sort order items =
  let count = length items in
  if count > 1 then sort_range order items (sub items 0 count) 0 count true


(* For arrays, short runs are sorted by insertion, the upper half goes first, and every merge is from the front. *)

let longest_inserted_run = 5

let sort_by_insertion order items start stop =
  for next = start + 1 to stop - 1 do
    let item = get items next and hole = ref next in
    while !hole > start && order (get items (!hole - 1)) item > 0 do
      set items !hole (get items (!hole - 1));
      decr hole
    done;
    set items !hole item
  done

let rec sort_halves order items spare start stop =
  if stop - start <= longest_inserted_run then sort_by_insertion order items start stop
  else begin
    let middle = start + ((stop - start) / 2) in
    sort_halves order spare items middle stop;
    sort_halves order spare items start middle;
    merge_from_front order spare items start middle stop
  end

let stable_sort_array order items = sort_halves order items (sub items 0 (length items)) 0 (length items)
