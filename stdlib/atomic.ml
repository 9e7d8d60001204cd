(* Threads change turns only at a call or a loop, so an operation that has neither is atomic. *)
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

let fetch_and_add cell amount =
  let previous = cell.current in
  cell.current <- previous + amount;
  previous

let incr cell = cell.current <- cell.current + 1

let decr cell = cell.current <- cell.current - 1

module Loc = struct
  type 'a t = 'a atomic_loc

  external get : 'a t -> 'a = "%atomic_load_loc"

  external exchange : 'a t -> 'a -> 'a = "%atomic_exchange_loc"

  external compare_and_set : 'a t -> 'a -> 'a -> bool = "%atomic_cas_loc"

  external fetch_and_add : int t -> int -> int = "%atomic_fetch_add_loc"

  let set location replacement = ignore (exchange location replacement)

  let incr location = ignore (fetch_and_add location 1)

  let decr location = ignore (fetch_and_add location (-1))
end
