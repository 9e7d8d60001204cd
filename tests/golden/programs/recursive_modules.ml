(* Regular expressions whose alternatives are sets of themselves, turned into automata by derivatives. *)
module rec Regex : sig
  type t = private Empty | Char of char | Cat of t * t | Star of t | Any_of of Choices.t
  val compare : t -> t -> int
  val nothing : t
  val char : char -> t
  val cat : t -> t -> t
  val either : t -> t -> t
  val star : t -> t
  val empty : t
end = struct
  type t = Empty | Char of char | Cat of t * t | Star of t | Any_of of Choices.t

  let rank = function Empty -> 0 | Char _ -> 1 | Cat _ -> 2 | Star _ -> 3 | Any_of _ -> 4

  let rec compare a b =
    match (a, b) with
    | Char a, Char b -> Char.compare a b
    | Cat (a, c), Cat (b, d) -> ( match compare a b with 0 -> compare c d | order -> order)
    | Star a, Star b -> compare a b
    | Any_of a, Any_of b -> Choices.compare a b
    | _ -> rank a - rank b

  let choices = function Any_of set -> set | r -> Choices.singleton r
  let is_nothing r = Choices.is_empty (choices r)
  let empty = Empty
  let nothing = Any_of Choices.empty
  let char c = Char c
  let star = function (Star _ | Empty) as r -> r | r -> Star r

  let rec cat a b =
    match (a, b) with
    | Empty, r | r, Empty -> r
    | _ when is_nothing a || is_nothing b -> nothing
    | Cat (x, y), _ -> Cat (x, cat y b)
    | _ -> Cat (a, b)

  let either a b =
    let all = Choices.union (choices a) (choices b) in
    if Choices.cardinal all = 1 then Choices.choose all else Any_of all
end

and Choices : (Set.S with type elt = Regex.t) = Set.Make (Order)
and Order : (Set.OrderedType with type t = Regex.t) = struct
  type t = Regex.t
  let compare a b = Regex.compare a b
end

open Regex

let rec nullable = function
  | Empty | Star _ -> true
  | Char _ -> false
  | Cat (a, b) -> nullable a && nullable b
  | Any_of set -> Choices.exists nullable set

let rec derive c = function
  | Char d when c = d -> empty
  | Empty | Char _ -> nothing
  | Cat (a, b) -> either (cat (derive c a) b) (if nullable a then derive c b else nothing)
  | Star a as r -> cat (derive c a) r
  | Any_of set -> Choices.fold (fun r -> either (derive c r)) set nothing

module States = Map.Make (Regex)

let automaton start =
  let numbers = ref States.empty and rows = ref [] in
  let rec visit r =
    try States.find r !numbers
    with Not_found ->
      let n = States.cardinal !numbers in
      numbers := States.add r n !numbers;
      let on_a = visit (derive 'a' r) in
      let on_b = visit (derive 'b' r) in
      rows := (n, on_a, on_b, nullable r) :: !rows;
      n
  in
  ignore (visit start);
  List.sort Stdlib.compare !rows

let () =
  let a = char 'a' and b = char 'b' in
  let any = either a b in
  List.iter
    (fun (name, r) ->
      print_endline name;
      List.iter (fun (n, a, b, final) -> Printf.printf "  %d%s a:%d b:%d\n" n (if final then "*" else " ") a b) (automaton r))
    [ ("(a|b)*abb", List.fold_right cat [ star any; a; b; b ] empty);
      ("(a|b)*a(a|b)(a|b)", List.fold_left cat empty [ star any; a; any; any ]);
      ("(aa|b)*", star (either (cat a a) b)) ]
