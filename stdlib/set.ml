module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val split : elt -> t -> t * bool * t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val subset : t -> t -> bool
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Ord : OrderedType) = struct
  include CamlinternalTree
  include Search (Ord)

  type elt = Ord.t

  type t = (elt, unit) tree

  (* Single elements *)

  let singleton element = singleton element ()

  let add element set = add element () set

  let find element set = key_of (locate element set)

  let find_opt element set = key_opt (locate element set)

  let min_elt set = key_of (leftmost set)

  let min_elt_opt set = key_opt (leftmost set)

  let max_elt set = key_of (rightmost set)

  let max_elt_opt set = key_opt (rightmost set)

  let choose = min_elt

  let choose_opt = min_elt_opt

  let find_first test set = key_of (first_passing test Leaf set)

  let find_first_opt test set = key_opt (first_passing test Leaf set)

  let find_last test set = key_of (last_passing test Leaf set)

  let find_last_opt test set = key_opt (last_passing test Leaf set)

  (* Two sets *)

  (* The root of the taller set splits the other. *)
  let rec union first second =
    match (first, second) with
    | Leaf, other | other, Leaf -> other
    | _, Node (_, only, _, _, 1) -> add only first
    | Node (_, only, _, _, 1), _ -> add only second
    | Node (left, element, _, right, first_height), _ when first_height >= height second ->
      let below, _, above = split element second in
      join (union left below) element () (union right above)
    | _, Node (left, element, _, right, _) ->
      let below, _, above = split element first in
      join (union below left) element () (union above right)

  let rec inter first second =
    match first with
    | Node (left, element, _, right, _) when second != Leaf ->
      let below, at, above = split element second in
      join_opt (inter left below) element at (inter right above)
    | _ -> Leaf

  let rec diff first second =
    match first with
    | Node (left, element, _, right, _) when second != Leaf ->
      let below, at, above = split element second in
      join_opt (diff left below) element (if at == None then Some () else None) (diff right above)
    | _ -> first

  let subset first second = for_all (fun element () -> mem element second) first

  let rec disjoint first second =
    if height first > height second then disjoint second first
    else not (exists (fun element () -> mem element second) first)

  let compare first second = compare (fun () () -> 0) first second

  let equal first second = compare first second = 0

  (* Traversal *)

  let rec iter f = function
    | Leaf -> ()
    | Node (left, element, _, right, _) ->
      iter f left;
      f element;
      iter f right

  let rec fold f set total =
    match set with
    | Leaf -> total
    | Node (left, element, _, right, _) -> fold f right (f element (fold f left total))

  let for_all test set = for_all (fun element () -> test element) set

  let exists test set = exists (fun element () -> test element) set

  let filter keep set = filter (fun element () -> keep element) set

  let partition test set = partition (fun element () -> test element) set

  let split pivot set =
    let below, at, above = split pivot set in
    (below, at != None, above)

  (* The union of three parts, which is a cheap [join] when they happen to be in order. *)
  let gather left element right =
    let follows_left = left == Leaf || order (max_elt left) element < 0 in
    if follows_left && (right == Leaf || order element (min_elt right) < 0) then join left element () right
    else union left (add element right)

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (left, element, _, right, _) as set -> (
      let new_left = filter_map f left in
      let image = f element in
      let new_right = filter_map f right in
      match image with
      | None -> concat_with (fun left element () right -> gather left element right) new_left new_right
      | Some image ->
        if image == element && new_left == left && new_right == right then set else gather new_left image new_right)

  let map f set = filter_map (fun element -> Some (f element)) set

  (* Conversion *)

  let rec elements_onto later = function
    | Leaf -> later
    | Node (left, element, _, right, _) -> elements_onto (element :: elements_onto later right) left

  let elements set = elements_onto [] set

  let to_list = elements

  let of_increasing elements =
    let unused = ref elements in
    let rec build count =
      if count = 0 then Leaf
      else
        let left = build (count / 2) in
        let element = List.hd !unused in
        unused := List.tl !unused;
        node left element () (build ((count - 1) / 2))
    in
    build (List.length elements)

  let insert set element = add element set

  (* Sorting first pays only beyond a handful of elements. *)
  let of_list elements =
    if List.compare_length_with elements 5 <= 0 then List.fold_left insert Leaf elements
    else of_increasing (List.sort_uniq order elements)

  let add_seq elements set = Seq.fold_left insert set elements

  let of_seq elements = add_seq elements Leaf

  let to_seq set = ascending key_of (descend_left set [])

  let to_rev_seq set = descending key_of (descend_right set [])

  let to_seq_from start set = ascending key_of (descend_to start set [])
end
