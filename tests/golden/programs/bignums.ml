(* Natural numbers as arrays of nine-digit limbs, whose products pass 2^53. *)
module Nat : sig
  type t
  val of_int : int -> t
  val ( + ) : t -> t -> t
  val ( - ) : t -> t -> t
  val ( * ) : t -> t -> t
  val ( / ) : t -> int -> t
  val ( ** ) : t -> int -> t
  val is_zero : t -> bool
  val to_string : t -> string
end = struct
  type t = int array

  let base = 1_000_000_000

  let trim a =
    let n = ref (Array.length a) in
    while !n > 0 && a.(!n - 1) = 0 do decr n done;
    Array.sub a 0 !n

  let ( .%() ) a i = if i < Array.length a then a.(i) else 0
  let of_int n = trim [| n mod base; n / base mod base; n / base / base |]
  let is_zero a = a = [||]

  let combine op a b =
    let carry = ref 0 in
    trim @@ Array.init (1 + max (Array.length a) (Array.length b)) (fun i ->
      let sum = op a.%(i) b.%(i) + !carry + base in
      carry := (sum / base) - 1;
      sum mod base)

  let mul a b =
    let r = Array.make (Array.length a + Array.length b) 0 in
    a |> Array.iteri (fun i x ->
      let carry = ref 0 in
      for j = 0 to Array.length b do
        let t = r.(i + j) + (x * b.%(j)) + !carry in
        r.(i + j) <- t mod base;
        carry := t / base
      done);
    trim r

  let div a d =
    let q = Array.copy a and rest = ref 0 in
    for i = Array.length a - 1 downto 0 do
      let t = (!rest * base) + a.(i) in
      q.(i) <- t / d;
      rest := t mod d
    done;
    trim q

  let rec ( ** ) a = function 0 -> of_int 1 | n when n mod 2 = 0 -> mul a a ** (n / 2) | n -> mul a (a ** pred n)

  let to_string a =
    match List.rev (Array.to_list a) with
    | [] -> "0"
    | top :: rest -> String.concat "" (string_of_int top :: List.map (Printf.sprintf "%09d") rest)

  let ( + ) = combine ( + ) and ( - ) = combine ( - ) and ( * ) = mul and ( / ) = div
end

let factorial n = Seq.(ints 1 |> take n |> map Nat.of_int |> fold_left Nat.( * ) (Nat.of_int 1))

let arctan_inverse scale x =
  let square = x * x in
  let rec sum total power k =
    if Nat.is_zero power then total
    else
      let term = Nat.( / ) power ((2 * k) + 1) in
      sum Nat.(if k land 1 = 0 then total + term else total - term) Nat.(power / square) (k + 1)
  in
  sum (Nat.of_int 0) Nat.(scale / x) 0

let () =
  let open Nat in
  print_endline (to_string (factorial 50));
  print_endline (to_string ((of_int 2 ** 521) - of_int 1));
  print_endline (to_string (of_int max_int * of_int max_int));
  let scale = of_int 10 ** 305 in
  let pi = to_string (((of_int 16 * arctan_inverse scale 5) - (of_int 4 * arctan_inverse scale 239)) / 100_000) in
  for row = 0 to 4 do print_endline (String.sub pi Stdlib.(1 + (60 * row)) 60) done;
  to_string (factorial 500)
  |> String.fold_left (fun sum c -> Stdlib.(sum + Char.code c - 48)) 0
  |> Printf.printf "the digits of 500! add up to %d\n"
