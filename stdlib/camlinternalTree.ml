(* The search trees behind Map and Set. A set is a tree whose data is [()].

   They are height-balanced (Foster, "A generalization of AVL trees", 1973): two siblings differ in height by at most
   two. Operations on whole trees are built from [join] and [split] (Blelloch, Ferizovic and Sun, "Just join for
   parallel ordered sets", 2016). An operation that changes nothing returns its argument, physically. *)

(* A node holds its left tree, key, data, right tree and height. *)
type ('key, 'data) tree = Leaf | Node of ('key, 'data) tree * 'key * 'data * ('key, 'data) tree * int

let empty = Leaf

let is_empty tree = tree == Leaf

let singleton key data = Node (Leaf, key, data, Leaf, 1)

let height = function
  | Leaf -> 0
  | Node (_, _, _, _, height) -> height

(* Balancing *)

let node left key data right = Node (left, key, data, right, 1 + max (height left) (height right))

(* Rebuilds a node whose left tree is too tall by one. *)
let rotate_right left key data right =
  match left with
  | Node (outer, left_key, left_data, Node (low, top_key, top_data, high, inner_height), _)
    when inner_height > height outer ->
    node (node outer left_key left_data low) top_key top_data (node high key data right)
  | Node (outer, top_key, top_data, inner, _) -> node outer top_key top_data (node inner key data right)
  | Leaf -> assert false

let rotate_left left key data right =
  match right with
  | Node (Node (low, top_key, top_data, high, inner_height), right_key, right_data, outer, _)
    when inner_height > height outer ->
    node (node left key data low) top_key top_data (node high right_key right_data outer)
  | Node (inner, top_key, top_data, outer, _) -> node (node left key data inner) top_key top_data outer
  | Leaf -> assert false

(* A node over two trees whose heights differ by at most three. *)
let balance left key data right =
  let left_height = height left and right_height = height right in
  let lean = left_height - right_height in
  if lean > 2 then rotate_right left key data right
  else if lean < -2 then rotate_left left key data right
  else Node (left, key, data, right, 1 + if lean > 0 then left_height else right_height)

(* A node over two trees of any heights. Beside an empty tree, the key sinks to the edge of the other. *)
let rec join left key data right =
  match (left, right) with
  | Node (outer, top_key, top_data, inner, left_height), _ when right == Leaf || left_height > height right + 2 ->
    balance outer top_key top_data (join inner key data right)
  | _, Node (inner, top_key, top_data, outer, right_height) when left == Leaf || right_height > height left + 2 ->
    balance (join left key data inner) top_key top_data outer
  | _ -> node left key data right

(* Single bindings *)

(* Searches return the node that they find, or [Leaf]. These read it. *)

let key_of = function
  | Leaf -> raise Not_found
  | Node (_, key, _, _, _) -> key

let key_opt = function
  | Leaf -> None
  | Node (_, key, _, _, _) -> Some key

let binding_of = function
  | Leaf -> raise Not_found
  | Node (_, key, data, _, _) -> (key, data)

let binding_opt = function
  | Leaf -> None
  | Node (_, key, data, _, _) -> Some (key, data)

let rec leftmost = function
  | Node (left, _, _, _, _) when left != Leaf -> leftmost left
  | tree -> tree

let rec rightmost = function
  | Node (_, _, _, right, _) when right != Leaf -> rightmost right
  | tree -> tree

(* The first node whose key passes a monotonic test, or else [best]. *)
let rec first_passing test best = function
  | Leaf -> best
  | Node (left, key, _, right, _) as tree ->
    if test key then first_passing test tree left else first_passing test best right

let rec last_passing test best = function
  | Leaf -> best
  | Node (left, key, _, right, _) as tree ->
    if test key then last_passing test tree right else last_passing test best left

let rec without_leftmost = function
  | Leaf -> Leaf
  | Node (Leaf, _, _, right, _) -> right
  | Node (left, key, data, right, _) -> balance (without_leftmost left) key data right

(* Two trees side by side, under the first binding of [right]. [link] is [balance] or [join]. *)
let concat_with link left right =
  match leftmost right with
  | Leaf -> left
  | Node (_, key, data, _, _) -> if left == Leaf then right else link left key data (without_leftmost right)

let concat left right = concat_with join left right

let join_opt left key data right =
  match data with
  | Some data -> join left key data right
  | None -> concat left right

(* Whole trees *)

let rec cardinal = function
  | Leaf -> 0
  | Node (left, _, _, right, _) -> cardinal left + 1 + cardinal right

let rec for_all test = function
  | Leaf -> true
  | Node (left, key, data, right, _) -> test key data && for_all test left && for_all test right

let rec exists test = function
  | Leaf -> false
  | Node (left, key, data, right, _) -> test key data || exists test left || exists test right

let rec filter keep = function
  | Leaf -> Leaf
  | Node (left, key, data, right, _) as tree ->
    let kept_left = filter keep left in
    let stays = keep key data in
    let kept_right = filter keep right in
    if not stays then concat kept_left kept_right
    else if kept_left == left && kept_right == right then tree
    else join kept_left key data kept_right

(* Every binding is judged first, in order. Each side is then cut from the tree of verdicts. *)
let partition test tree =
  let rec judge = function
    | Leaf -> Leaf
    | Node (left, key, data, right, height) ->
      let left = judge left in
      let verdict = (test key data : bool) in
      Node (left, key, (verdict, data), judge right, height)
  in
  let rec side (wanted : bool) = function
    | Leaf -> Leaf
    | Node (left, key, (verdict, data), right, _) ->
      let left = side wanted left and right = side wanted right in
      if verdict = wanted then join left key data right else concat left right
  in
  let verdicts = judge tree in
  (side true verdicts, side false verdicts)

(* Paths. A path lists the nodes that a traversal has yet to visit, each followed by its far subtree. *)

let rec descend_left tree path =
  match tree with
  | Leaf -> path
  | Node (left, _, _, _, _) -> descend_left left (tree :: path)

let rec descend_right tree path =
  match tree with
  | Leaf -> path
  | Node (_, _, _, right, _) -> descend_right right (tree :: path)

(* [read] makes an element of the sequence from a node. *)
let rec ascending read path () =
  match path with
  | (Node (_, _, _, right, _) as tree) :: above -> Seq.Cons (read tree, ascending read (descend_left right above))
  | _ -> Seq.Nil

let rec descending read path () =
  match path with
  | (Node (left, _, _, _, _) as tree) :: above -> Seq.Cons (read tree, descending read (descend_right left above))
  | _ -> Seq.Nil

(* The operations that compare keys. *)
module Search (Key : sig
  type t

  val compare : t -> t -> int
end) =
struct
  let order = Key.compare

  let rec locate wanted = function
    | Leaf -> Leaf
    | Node (left, key, _, right, _) as tree ->
      let sign = order wanted key in
      if sign = 0 then tree else locate wanted (if sign < 0 then left else right)

  let mem wanted tree = locate wanted tree != Leaf

  let rec add new_key new_data = function
    | Leaf -> singleton new_key new_data
    | Node (left, key, data, right, height) as tree ->
      let sign = order new_key key in
      if sign < 0 then
        let new_left = add new_key new_data left in
        if new_left == left then tree else balance new_left key data right
      else if sign > 0 then
        let new_right = add new_key new_data right in
        if new_right == right then tree else balance left key data new_right
      else if new_data == data then tree
      else Node (left, new_key, new_data, right, height)

  let rec remove unwanted = function
    | Leaf -> Leaf
    | Node (left, key, data, right, _) as tree ->
      let sign = order unwanted key in
      if sign < 0 then
        let new_left = remove unwanted left in
        if new_left == left then tree else balance new_left key data right
      else if sign > 0 then
        let new_right = remove unwanted right in
        if new_right == right then tree else balance left key data new_right
      else concat_with balance left right

  (* The tree below [pivot], the data at it, and the tree above it. *)
  let rec split pivot = function
    | Leaf -> (Leaf, None, Leaf)
    | Node (left, key, data, right, _) ->
      let sign = order pivot key in
      if sign < 0 then
        let below, at, above = split pivot left in
        (below, at, join above key data right)
      else if sign > 0 then
        let below, at, above = split pivot right in
        (join left key data below, at, above)
      else (left, Some data, right)

  (* The path that ascends from the first key that is not below [start]. *)
  let rec descend_to start tree path =
    match tree with
    | Leaf -> path
    | Node (left, key, _, right, _) ->
      let sign = order key start in
      if sign < 0 then descend_to start right path
      else if sign > 0 then descend_to start left (tree :: path)
      else tree :: path

  let rec compare_paths order_data first second =
    match (first, second) with
    | Node (_, key1, data1, right1, _) :: above1, Node (_, key2, data2, right2, _) :: above2 ->
      let sign = order key1 key2 in
      let sign = if sign = 0 then order_data data1 data2 else sign in
      if sign = 0 then compare_paths order_data (descend_left right1 above1) (descend_left right2 above2) else sign
    | [], [] -> 0
    | [], _ -> -1
    | _ -> 1

  let compare order_data first second = compare_paths order_data (descend_left first []) (descend_left second [])
end
