module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type key
  type +!'a t
  val empty : 'a t
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (Ord : OrderedType) = struct
  include CamlinternalTree
  include Search (Ord)

  type key = Ord.t

  type 'a t = (key, 'a) tree

  (* Single bindings *)

  let find key map =
    match locate key map with
    | Leaf -> raise Not_found
    | Node (_, _, data, _, _) -> data

  let find_opt key map =
    match locate key map with
    | Leaf -> None
    | Node (_, _, data, _, _) -> Some data

  let min_binding map = binding_of (leftmost map)

  let min_binding_opt map = binding_opt (leftmost map)

  let max_binding map = binding_of (rightmost map)

  let max_binding_opt map = binding_opt (rightmost map)

  let choose = min_binding

  let choose_opt = min_binding_opt

  let find_first test map = binding_of (first_passing test Leaf map)

  let find_first_opt test map = binding_opt (first_passing test Leaf map)

  let find_last test map = binding_of (last_passing test Leaf map)

  let find_last_opt test map = binding_opt (last_passing test Leaf map)

  let rec update target change = function
    | Leaf -> (
      match change None with
      | None -> Leaf
      | Some data -> singleton target data)
    | Node (left, key, data, right, height) as map -> (
      let sign = order target key in
      if sign < 0 then
        let new_left = update target change left in
        if new_left == left then map else balance new_left key data right
      else if sign > 0 then
        let new_right = update target change right in
        if new_right == right then map else balance left key data new_right
      else
        match change (Some data) with
        | None -> concat_with balance left right
        | Some new_data -> if new_data == data then map else Node (left, target, new_data, right, height))

  let add_to_list key item map =
    let prepend = function
      | None -> Some [ item ]
      | Some items -> Some (item :: items)
    in
    update key prepend map

  (* Traversal *)

  let rec iter f = function
    | Leaf -> ()
    | Node (left, key, data, right, _) ->
      iter f left;
      f key data;
      iter f right

  let rec fold f map total =
    match map with
    | Leaf -> total
    | Node (left, key, data, right, _) -> fold f right (f key data (fold f left total))

  let rec mapi f = function
    | Leaf -> Leaf
    | Node (left, key, data, right, height) ->
      let left = mapi f left in
      let data = f key data in
      Node (left, key, data, mapi f right, height)

  let map f map = mapi (fun _ data -> f data) map

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (left, key, data, right, _) ->
      let left = filter_map f left in
      let data = f key data in
      join_opt left key data (filter_map f right)

  (* Two maps. The root of the taller one splits the other. *)

  (* [f] meets the keys in decreasing order, as it does in OCaml. *)
  let merge f first second =
    let rec combine first second =
      match (first, second) with
      | Node (left, key, data, right, first_height), _ when first_height >= height second ->
        let below, at, above = split key second in
        around key (Some data) at left below right above
      | _, Node (left, key, data, right, _) ->
        let below, at, above = split key first in
        around key at (Some data) below left above right
      | _, Leaf -> Leaf
    and around key data1 data2 left1 left2 right1 right2 =
      let right = combine right1 right2 in
      let data = f key data1 data2 in
      join_opt (combine left1 left2) key data right
    in
    combine first second

  let rec union resolve first second =
    match (first, second) with
    | Leaf, other | other, Leaf -> other
    | Node (left, key, data, right, first_height), _ when first_height >= height second -> (
      let below, at, above = split key second in
      let left = union resolve left below in
      let right = union resolve right above in
      match at with
      | None -> join left key data right
      | Some other -> join_opt left key (resolve key data other) right)
    | _, Node (left, key, data, right, _) -> (
      let below, at, above = split key first in
      let left = union resolve below left in
      let right = union resolve above right in
      match at with
      | None -> join left key data right
      | Some other -> join_opt left key (resolve key other data) right)

  let equal same first second = compare (fun x y -> if same x y then 0 else 1) first second = 0

  (* Conversion *)

  let rec bindings_onto later = function
    | Leaf -> later
    | Node (left, key, data, right, _) -> bindings_onto ((key, data) :: bindings_onto later right) left

  let bindings map = bindings_onto [] map

  let to_list = bindings

  let add_binding map (key, data) = add key data map

  let of_list bindings = List.fold_left add_binding Leaf bindings

  let add_seq bindings map = Seq.fold_left add_binding map bindings

  let of_seq bindings = add_seq bindings Leaf

  let to_seq map = ascending binding_of (descend_left map [])

  let to_rev_seq map = descending binding_of (descend_right map [])

  let to_seq_from start map = ascending binding_of (descend_to start map [])
end
