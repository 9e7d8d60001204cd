(* A program has one thread, so a plain cell is atomic. *)
type 'a t = { mutable current : 'a }

let make initial = { current = initial }

let make_contended = make

let get cell = cell.current

let set cell replacement = cell.current <- replacement

let exchange cell replacement =
  let previous = cell.current in
  cell.current <- replacement;
  previous

let compare_and_set cell expected replacement =
  let matches = cell.current == expected in
  if matches then cell.current <- replacement;
  matches

let fetch_and_add cell amount = exchange cell (cell.current + amount)

let incr cell = cell.current <- cell.current + 1

let decr cell = cell.current <- cell.current - 1
