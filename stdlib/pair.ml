type ('a, 'b) t = 'a * 'b

let make first second = (first, second)

let fst (first, _) = first

let snd (_, second) = second

let swap (first, second) = (second, first)

let fold f (first, second) = f first second

let map on_first on_second (first, second) = (on_first first, on_second second)

let iter on_first on_second (first, second) =
  on_first first;
  on_second second

let map_fst f (first, second) = (f first, second)

let map_snd f (first, second) = (first, f second)

let equal same_first same_second left right = same_first (fst left) (fst right) && same_second (snd left) (snd right)

let compare order_first order_second left right =
  match order_first (fst left) (fst right) with
  | 0 -> order_second (snd left) (snd right)
  | sign -> sign
