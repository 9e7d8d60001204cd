type ('a, 'b) t = Left of 'a | Right of 'b

let left content = Left content

let right content = Right content

let is_left = function
  | Left _ -> true
  | Right _ -> false

let is_right either = not (is_left either)

let get_left = function
  | Left content -> content
  | Right _ -> invalid_arg "Either.t is Right _"

let get_right = function
  | Left _ -> invalid_arg "Either.t is Left _"
  | Right content -> content

let find_left = function
  | Left content -> Some content
  | Right _ -> None

let find_right = function
  | Left _ -> None
  | Right content -> Some content

let map ~left ~right = function
  | Left content -> Left (left content)
  | Right content -> Right (right content)

let map_left f either = map ~left:f ~right:(fun content -> content) either

let map_right f either = map ~left:(fun content -> content) ~right:f either

let fold ~left ~right = function
  | Left content -> left content
  | Right content -> right content

let retract (Left content | Right content) = content

let iter = fold

let for_all = fold

let equal ~left ~right first second =
  match (first, second) with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | _ -> false

let compare ~left ~right first second =
  match (first, second) with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | _ -> if is_left first then -1 else 1
