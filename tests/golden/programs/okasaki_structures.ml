(* Persistent sequences behind one signature, one of them a nested data type, checked against lists. *)
module type SEQUENCE = sig
  type +'a t
  val empty : 'a t
  val cons : 'a -> 'a t -> 'a t
  val uncons : 'a t -> ('a * 'a t) option
  val get : int -> 'a t -> 'a
end

module Binary : SEQUENCE = struct
  type 'a t = Nil | Zero of ('a * 'a) t | One of 'a * ('a * 'a) t

  let empty = Nil

  let rec cons : 'a. 'a -> 'a t -> 'a t = fun x -> function
    | Nil -> One (x, Nil)
    | Zero pairs -> One (x, pairs)
    | One (y, pairs) -> Zero (cons (x, y) pairs)

  let rec uncons : 'a. 'a t -> ('a * 'a t) option = function
    | Nil -> None
    | One (x, Nil) -> Some (x, Nil)
    | One (x, pairs) -> Some (x, Zero pairs)
    | Zero pairs -> Option.map (fun ((x, y), rest) -> (x, One (y, rest))) (uncons pairs)

  let rec get : 'a. int -> 'a t -> 'a = fun i -> function
    | Nil -> raise Not_found
    | One (x, _) when i = 0 -> x
    | One (_, pairs) -> get (i - 1) (Zero pairs)
    | Zero pairs -> (if i mod 2 = 0 then fst else snd) (get (i / 2) pairs)
end

module Skew : SEQUENCE = struct
  type 'a tree = Leaf of 'a | Node of { top : 'a; left : 'a tree; right : 'a tree }
  type 'a t = (int * 'a tree) list

  let empty = []

  let cons top = function
    | (m, left) :: (n, right) :: rest when m = n -> (1 + m + n, Node { top; left; right }) :: rest
    | trees -> (1, Leaf top) :: trees

  let uncons = function
    | [] -> None
    | (_, Leaf x) :: rest -> Some (x, rest)
    | (n, Node node) :: rest -> Some (node.top, (n / 2, node.left) :: (n / 2, node.right) :: rest)

  let rec get i = function
    | [] -> raise Not_found
    | (n, _) :: rest when i >= n -> get (i - n) rest
    | (_, (Leaf x | Node { top = x; _ })) :: _ when i = 0 -> x
    | trees -> get (i - 1) (snd (Option.get (uncons trees)))
end

module Extend (S : SEQUENCE) : sig
  include SEQUENCE with type 'a t = 'a S.t
  val to_list : 'a t -> 'a list
end = struct
  include S
  let to_list s = List.of_seq (Seq.unfold uncons s)
end

module Reversed_twice (Make : functor (S : SEQUENCE) -> module type of Extend (S)) (S : SEQUENCE) = struct
  include Make (S)
  let rev s = List.fold_left (Fun.flip cons) empty (to_list s)
  let survives s = to_list (rev (rev s)) = to_list s
end

let check name (module S : SEQUENCE) =
  let open Reversed_twice (Extend) (S) in
  let random = Random.State.make [| 7 |] in
  let rec go steps s model sum =
    if steps = 0 then Printf.printf "%s: length %d, sum %.4f, %b\n" name (List.length model) sum (to_list s = model && survives s)
    else
      match (Random.State.int random 5, uncons s, model) with
      | 0, Some (x, s), y :: model -> assert (x = y); go (steps - 1) s model sum
      | 1, _, _ :: _ ->
        let i = Random.State.int random (List.length model) in
        assert (get i s = List.nth model i);
        go (steps - 1) s model (sum +. get i s)
      | _ -> let x = Random.State.float random 1. in go (steps - 1) (cons x s) (x :: model) sum
  in
  go 1500 empty [] 0.

let () = check "binary" (module Binary); check "skew" (module Skew)
