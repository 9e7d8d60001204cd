(* The functions of every array module, written once. A module applies [Make] or [Polymorphic] to its kind, and its
   interface chooses among the results: that of an immutable kind leaves out everything that writes.

   The primitives here look at an array's real storage, and copies keep it. Only [Kind.make] and [Kind.empty] decide
   whether a new array is flat. *)

module type Kind = sig
  (** The arrays. A kind that holds only floats ignores the parameter. *)
  type 'a t

  (** Their elements: ['a], or [float]. *)
  type 'a elt

  (** The module's name, for exceptions. *)
  val name : string

  (** An array of the given length, filled with one element. *)
  val make : int -> 'a elt -> 'a t

  (** The array of no elements. *)
  val empty : 'a t
end

(* Ordinary and uniform arrays, for conversions and for sorting. *)

external plain_make : int -> 'a -> 'a array = "caml_array_make"

external plain_length : 'a array -> int = "%array_length"

external plain_get : 'a array -> int -> 'a = "%array_unsafe_get"

external plain_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"

external boxed_make : int -> 'a -> 'a uniform_array = "camlet_uniform_array_make"

external boxed_get : 'a uniform_array -> int -> 'a = "%array_unsafe_get"

external boxed_set : 'a uniform_array -> int -> 'a -> unit = "%array_unsafe_set"

let plain_init count f =
  if count = 0 then [||]
  else begin
    let result = plain_make count (f 0) in
    for index = 1 to count - 1 do
      plain_set result index (f index)
    done;
    result
  end

let rec count_items count = function
  | [] -> count
  | _ :: rest -> count_items (count + 1) rest

module Make (Kind : Kind) = struct
  external length : 'a Kind.t -> int = "%array_length"

  external get : 'a Kind.t -> int -> 'a Kind.elt = "%array_safe_get"

  external set : 'a Kind.t -> int -> 'a Kind.elt -> unit = "%array_safe_set"

  external unsafe_get : 'a Kind.t -> int -> 'a Kind.elt = "%array_unsafe_get"

  external unsafe_set : 'a Kind.t -> int -> 'a Kind.elt -> unit = "%array_unsafe_set"

  external unsafe_sub : 'a Kind.t -> int -> int -> 'a Kind.t = "caml_array_sub"

  external unsafe_fill : 'a Kind.t -> int -> int -> 'a Kind.elt -> unit = "caml_array_fill"

  external unsafe_blit : 'a Kind.t -> int -> 'a Kind.t -> int -> int -> unit = "caml_array_blit"

  external append : 'a Kind.t -> 'a Kind.t -> 'a Kind.t = "caml_array_append"

  external concat_some : 'a Kind.t list -> 'a Kind.t = "caml_array_concat"

  let make = Kind.make

  let empty = Kind.empty

  let fail caller = invalid_arg (Kind.name ^ "." ^ caller)

  let has_range array start count = start >= 0 && count >= 0 && start <= length array - count

  (* Construction *)

  let init count f =
    if count < 0 then fail "init"
    else if count = 0 then empty
    else begin
      let result = make count (f 0) in
      for index = 1 to count - 1 do
        unsafe_set result index (f index)
      done;
      result
    end

  let matrix caller rows columns make_row =
    if columns < 0 then fail caller;
    let result = plain_make rows empty in
    for row = 0 to rows - 1 do
      plain_set result row (make_row row)
    done;
    result

  let make_matrix rows columns item = matrix "make_matrix" rows columns (fun _ -> make columns item)

  let init_matrix rows columns f =
    matrix "init_matrix" rows columns (fun row -> init columns (fun column -> f row column))

  let concat = function
    | [] -> empty
    | arrays -> concat_some arrays

  let sub array start count =
    if not (has_range array start count) then fail "sub" else if count = 0 then empty else unsafe_sub array start count

  let copy array = sub array 0 (length array)

  let fill array start count item =
    if has_range array start count then unsafe_fill array start count item else fail "fill"

  let blit source source_start target target_start count =
    if has_range source source_start count && has_range target target_start count then
      unsafe_blit source source_start target target_start count
    else fail "blit"

  (* Traversal *)

  let iter f array =
    for index = 0 to length array - 1 do
      f (unsafe_get array index)
    done

  let iteri f array =
    for index = 0 to length array - 1 do
      f index (unsafe_get array index)
    done

  let map f array = init (length array) (fun index -> f (unsafe_get array index))

  let mapi f array = init (length array) (fun index -> f index (unsafe_get array index))

  let map_inplace f array =
    for index = 0 to length array - 1 do
      unsafe_set array index (f (unsafe_get array index))
    done

  let mapi_inplace f array =
    for index = 0 to length array - 1 do
      unsafe_set array index (f index (unsafe_get array index))
    done

  let fold_left f total array =
    let total = ref total in
    for index = 0 to length array - 1 do
      total := f !total (unsafe_get array index)
    done;
    !total

  let fold_right f array total =
    let total = ref total in
    for index = length array - 1 downto 0 do
      total := f (unsafe_get array index) !total
    done;
    !total

  let fold_left_map f total array =
    let total = ref total in
    let step item =
      let next_total, image = f !total item in
      total := next_total;
      image
    in
    let images = map step array in
    (!total, images)

  (* Searching *)

  let rec for_all_from index test array =
    index = length array || (test (unsafe_get array index) && for_all_from (index + 1) test array)

  let for_all test array = for_all_from 0 test array

  let rec exists_from index test array =
    index < length array && (test (unsafe_get array index) || exists_from (index + 1) test array)

  let exists test array = exists_from 0 test array

  let mem wanted array = exists (fun item -> compare item wanted = 0) array

  let memq wanted array = exists (fun item -> item == wanted) array

  let rec find_map_from index f array =
    if index = length array then None
    else
      match f index (unsafe_get array index) with
      | None -> find_map_from (index + 1) f array
      | answer -> answer

  let find_mapi f array = find_map_from 0 f array

  let find_map f array = find_mapi (fun _ item -> f item) array

  let find_opt test array = find_mapi (fun _ item -> if test item then Some item else None) array

  let find_index test array = find_mapi (fun index item -> if test item then Some index else None) array

  (* Two arrays in step *)

  let check_lengths complaint left right = if length left <> length right then fail complaint

  let iter2 f left right =
    check_lengths "iter2: arrays must have the same length" left right;
    for index = 0 to length left - 1 do
      f (unsafe_get left index) (unsafe_get right index)
    done

  let map2 f left right =
    check_lengths "map2: arrays must have the same length" left right;
    init (length left) (fun index -> f (unsafe_get left index) (unsafe_get right index))

  let rec for_all2_from index test left right =
    index = length left
    || (test (unsafe_get left index) (unsafe_get right index) && for_all2_from (index + 1) test left right)

  let for_all2 test left right =
    check_lengths "for_all2" left right;
    for_all2_from 0 test left right

  let exists2 test left right =
    check_lengths "exists2" left right;
    not (for_all2_from 0 (fun x y -> not (test x y)) left right)

  let equal same left right = length left = length right && for_all2_from 0 same left right

  let rec compare_from index order left right =
    if index = length left then 0
    else
      match order (unsafe_get left index) (unsafe_get right index) with
      | 0 -> compare_from (index + 1) order left right
      | sign -> sign

  let compare order left right =
    match compare (length left) (length right) with
    | 0 -> compare_from 0 order left right
    | sign -> sign

  (* Heapsort on a ternary heap, with Wegener's bottom-up deletion. It needs no extra space, and it leaves equal
     elements in the order in which OCaml leaves them. The children of index [i] start at [3i + 1]. *)

  let largest_child order heap size first =
    let best =
      if first + 1 < size && order (unsafe_get heap first) (unsafe_get heap (first + 1)) < 0 then first + 1 else first
    in
    if first + 2 < size && order (unsafe_get heap best) (unsafe_get heap (first + 2)) < 0 then first + 2 else best

  let rec sink order heap size hole item =
    let first = (3 * hole) + 1 in
    let child = largest_child order heap size first in
    if child < size && order (unsafe_get heap child) item > 0 then begin
      unsafe_set heap hole (unsafe_get heap child);
      sink order heap size child item
    end
    else unsafe_set heap hole item

  let rec rise order heap hole item =
    let parent = (hole - 1) / 3 in
    if hole > 0 && order (unsafe_get heap parent) item < 0 then begin
      unsafe_set heap hole (unsafe_get heap parent);
      rise order heap parent item
    end
    else unsafe_set heap hole item

  (* Moves the root to the index [size], just past the heap, and finds a place for the item that was there. *)
  let extract_largest order heap size =
    let displaced = unsafe_get heap size and hole = ref 0 in
    unsafe_set heap size (unsafe_get heap 0);
    while (3 * !hole) + 1 < size do
      let child = largest_child order heap size ((3 * !hole) + 1) in
      unsafe_set heap !hole (unsafe_get heap child);
      hole := child
    done;
    rise order heap !hole displaced

  let sort order array =
    let size = length array in
    for index = ((size + 1) / 3) - 1 downto 0 do
      sink order array size index (unsafe_get array index)
    done;
    for size = size - 1 downto 1 do
      extract_largest order array size
    done

  (* Sorting a boxed copy boxes each float once, rather than at every comparison. *)
  let stable_sort order array =
    let size = length array in
    if size > 1 then begin
      let boxed = boxed_make size (unsafe_get array 0) in
      for index = 1 to size - 1 do
        boxed_set boxed index (unsafe_get array index)
      done;
      CamlinternalSort.stable_sort_array order boxed;
      for index = 0 to size - 1 do
        unsafe_set array index (boxed_get boxed index)
      done
    end

  let fast_sort = stable_sort

  let bad_draw last drawn =
    fail
      ("shuffle: 'rand " ^ string_of_int (last + 1) ^ "' returned " ^ string_of_int drawn
     ^ ", out of expected range [0; " ^ string_of_int last ^ "]")

  (* Fisher and Yates's shuffle. *)
  let shuffle ~rand array =
    for last = length array - 1 downto 1 do
      let drawn = rand (last + 1) in
      if drawn < 0 || drawn > last then bad_draw last drawn;
      let item = unsafe_get array drawn in
      unsafe_set array drawn (unsafe_get array last);
      unsafe_set array last item
    done

  (* Conversion *)

  let to_list array =
    let items = ref [] in
    for index = length array - 1 downto 0 do
      items := unsafe_get array index :: !items
    done;
    !items

  let rec store array index step = function
    | [] -> array
    | item :: rest ->
      unsafe_set array index item;
      store array (index + step) step rest

  let of_list = function
    | [] -> empty
    | first :: _ as items -> store (make (count_items 0 items) first) 0 1 items

  let rec collect count reversed seq =
    match (seq (), reversed) with
    | Seq.Cons (item, rest), _ -> collect (count + 1) (item :: reversed) rest
    | Seq.Nil, [] -> empty
    | Seq.Nil, last :: _ -> store (make count last) (count - 1) (-1) reversed

  let of_seq seq = collect 0 [] seq

  let rec seq_from index f array () =
    if index = length array then Seq.Nil else Seq.Cons (f index (unsafe_get array index), seq_from (index + 1) f array)

  let to_seq array = seq_from 0 (fun _ item -> item) array

  let to_seqi array = seq_from 0 (fun index item -> (index, item)) array

  let map_to_array f array = plain_init (length array) (fun index -> f (unsafe_get array index))

  let map_from_array f plain = init (plain_length plain) (fun index -> f (plain_get plain index))

  let to_array array = map_to_array (fun item -> item) array

  let of_array plain = map_from_array (fun item -> item) plain

  (* What an immutable kind has in place of the functions of the same names. *)
  module Immutable = struct
    let sub array ~pos ~len = sub array pos len

    let on_copy sort order array =
      let result = copy array in
      sort order result;
      result

    let sort order array = on_copy sort order array

    let stable_sort order array = on_copy stable_sort order array

    let fast_sort = stable_sort
  end
end

(* [Make], and the functions that need a kind to hold pairs or arrays. *)
module Polymorphic (Kind : Kind with type 'a elt = 'a) = struct
  include Make (Kind)

  (* An array of arrays is boxed, whatever its kind. *)
  external of_rows : 'a Kind.t array -> 'a Kind.t Kind.t = "%identity"

  let make_matrix rows columns item = of_rows (make_matrix rows columns item)

  let init_matrix rows columns f = of_rows (init_matrix rows columns f)

  let split pairs = (map fst pairs, map snd pairs)

  let combine left right =
    check_lengths "combine" left right;
    map2 (fun x y -> (x, y)) left right
end
