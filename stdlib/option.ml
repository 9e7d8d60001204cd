type 'a t = 'a option = None | Some of 'a

let none = None

let some content = Some content

let value option ~default =
  match option with
  | Some content -> content
  | None -> default

let get = function
  | Some content -> content
  | None -> invalid_arg "option is None"

let bind option f =
  match option with
  | Some content -> f content
  | None -> None

let join nested = value nested ~default:None

let map f = function
  | Some content -> Some (f content)
  | None -> None

let fold ~none ~some = function
  | Some content -> some content
  | None -> none

let iter f = function
  | Some content -> f content
  | None -> ()

let is_none option = option == None

let is_some option = option != None

let equal same left right =
  match (left, right) with
  | Some x, Some y -> same x y
  | _ -> is_none left && is_none right

let compare order left right =
  match (left, right) with
  | Some x, Some y -> order x y
  | _ -> compare (is_some left) (is_some right)

let to_result ~none = function
  | Some content -> Ok content
  | None -> Error none

let to_list = function
  | Some content -> [ content ]
  | None -> []

let rec to_seq option () =
  match option with
  | Some content -> Seq.Cons (content, to_seq None)
  | None -> Seq.Nil
