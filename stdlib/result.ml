type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

let ok content = Ok content

let error reason = Error reason

let value result ~default =
  match result with
  | Ok content -> content
  | Error _ -> default

let get_ok = function
  | Ok content -> content
  | Error _ -> invalid_arg "result is Error _"

let get_ok' = function
  | Ok content -> content
  | Error message -> invalid_arg message

let get_error = function
  | Ok _ -> invalid_arg "result is Ok _"
  | Error reason -> reason

let error_to_failure = function
  | Ok content -> content
  | Error message -> failwith message

let bind result f =
  match result with
  | Ok content -> f content
  | Error reason -> Error reason

let join nested = bind nested (fun inner -> inner)

let map f = function
  | Ok content -> Ok (f content)
  | Error reason -> Error reason

let product left right =
  match (left, right) with
  | Ok x, Ok y -> Ok (x, y)
  | Error reason, _ | Ok _, Error reason -> Error reason

let map_error f = function
  | Ok content -> Ok content
  | Error reason -> Error (f reason)

let fold ~ok ~error = function
  | Ok content -> ok content
  | Error reason -> error reason

let retract (Ok content | Error content) = content

let iter f result = fold ~ok:f ~error:ignore result

let iter_error f result = fold ~ok:ignore ~error:f result

let is_ok = function
  | Ok _ -> true
  | Error _ -> false

let is_error result = not (is_ok result)

let equal ~ok ~error left right =
  match (left, right) with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | _ -> false

let compare ~ok ~error left right =
  match (left, right) with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | _ -> if is_ok left then -1 else 1

let to_option = function
  | Ok content -> Some content
  | Error _ -> None

let to_list result = Option.to_list (to_option result)

let to_seq result = Option.to_seq (to_option result)

module Syntax = struct
  let ( let* ) = bind

  let ( and* ) = product

  let ( let+ ) result f = map f result

  let ( and+ ) = product
end
