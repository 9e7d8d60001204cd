type 'a t = { mutable items : 'a list; mutable length : int }

exception Empty

let create () = { items = []; length = 0 }

let push item stack =
  stack.items <- item :: stack.items;
  stack.length <- stack.length + 1

let pop stack =
  match stack.items with
  | [] -> raise Empty
  | item :: below ->
    stack.items <- below;
    stack.length <- stack.length - 1;
    item

let is_empty stack = stack.length = 0

let pop_opt stack = if is_empty stack then None else Some (pop stack)

let drop stack = ignore (pop stack)

let top stack =
  match stack.items with
  | [] -> raise Empty
  | item :: _ -> item

let top_opt stack = if is_empty stack then None else Some (top stack)

let clear stack =
  stack.items <- [];
  stack.length <- 0

let copy stack = { items = stack.items; length = stack.length }

let length stack = stack.length

let iter f stack = List.iter f stack.items

let fold f total stack = List.fold_left f total stack.items

let to_seq stack = List.to_seq stack.items

let add_seq stack seq = Seq.iter (fun item -> push item stack) seq

let of_seq seq =
  let stack = create () in
  add_seq stack seq;
  stack
