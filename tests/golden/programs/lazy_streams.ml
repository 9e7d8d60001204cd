(* Streams defined in terms of themselves, and power series over them. *)
type 'a stream = Cons of 'a * 'a stream Lazy.t

let head (Cons (x, _)) = x
let tail (Cons (_, lazy rest)) = rest
let forced = ref 0
let rec map f (Cons (x, rest)) = Cons (f x, lazy (incr forced; map f (Lazy.force rest)))
let rec zip f a b = Cons (f (head a) (head b), lazy (zip f (tail a) (tail b)))
let rec from n = Cons (n, lazy (from (n + 1)))
let rec filter keep s = if keep (head s) then Cons (head s, lazy (filter keep (tail s))) else filter keep (tail s)
let rec nth s n = if n = 0 then head s else nth (tail s) (n - 1)
let to_seq s = Seq.iterate tail s |> Seq.map head

let show name to_string count s =
  to_seq s |> Seq.take count |> Seq.map to_string |> List.of_seq |> String.concat " " |> Printf.printf "%s: %s\n" name

let rec fibs = Cons (0, lazy (Cons (1, lazy (zip ( + ) fibs (tail fibs)))))

let rec merge (Cons (x, xs) as a) (Cons (y, ys) as b) =
  if x < y then Cons (x, lazy (merge (Lazy.force xs) b))
  else if y < x then Cons (y, lazy (merge a (Lazy.force ys)))
  else Cons (x, lazy (merge (Lazy.force xs) (Lazy.force ys)))

let rec hamming =
  Cons (1, lazy (let times n = map (( * ) n) hamming in merge (times 2) (merge (times 3) (times 5))))

let rec primes = Cons (2, lazy (filter is_prime (from 3)))
and is_prime n =
  let rec test s = let p = head s in p * p > n || (n mod p <> 0 && test (tail s)) in
  test primes

module Ratio = struct
  type t = { num : int; den : int }
  let rec gcd a b = if b = 0 then abs a else gcd b (a mod b)
  let make num den = let g = gcd num den in { num = num / g; den = den / g }
  let ( + ) a b = make ((a.num * b.den) + (b.num * a.den)) (a.den * b.den)
  let ( * ) a b = make (a.num * b.num) (a.den * b.den)
  let to_string = function { num; den = 1 } -> string_of_int num | { num; den } -> Printf.sprintf "%d/%d" num den
end

let whole n = Ratio.make n 1
let integral start series = Cons (whole start, lazy (zip (fun c n -> Ratio.(c * make 1 n)) (Lazy.force series) (from 1)))

let rec product a b =
  Cons (Ratio.(head a * head b), lazy (zip Ratio.( + ) (map (Ratio.( * ) (head a)) (tail b)) (product (tail a) b)))

let rec exp_series = lazy (integral 1 exp_series)
let rec sine = lazy (integral 0 cosine)
and cosine = lazy (integral 1 (Lazy.map (map (Ratio.( * ) (whole (-1)))) sine))

let rec catalan = Cons (whole 1, lazy (product catalan catalan))

let () =
  show "fibonacci" string_of_int 12 fibs;
  Printf.printf "the 90th is %d, and the 100th wraps to %d\n" (nth fibs 90) (nth fibs 100);
  show "hamming" string_of_int 15 hamming;
  let far = nth hamming 3000 in
  Printf.printf "number 3000 is %d, after %d steps\n" far !forced;
  show "primes" string_of_int 15 primes;
  Printf.printf "prime 1000 is %d\n" (nth primes 999);
  let lazy sine, lazy cosine = (sine, cosine) in
  List.iter (fun (name, s) -> show name Ratio.to_string 9 s)
    [ "exp", Lazy.force exp_series; "sin", sine; "catalan", catalan;
      "sin^2 + cos^2", zip Ratio.( + ) (product sine sine) (product cosine cosine) ];
  let rec stuck = lazy (tail (Lazy.force stuck)) in
  try ignore (head (Lazy.force stuck) + 1) with Lazy.Undefined -> print_endline "a stream cannot be its own tail"
