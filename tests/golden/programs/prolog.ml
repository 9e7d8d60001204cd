(* A small Prolog, with a hand-written reader and answers as a sequence. *)
type term = V of string * int | T of string * term list

type token = Name of string | Variable of string | Sign of char | Neck

let tokens text =
  let rec from i () =
    if i >= String.length text then Seq.Nil
    else
      match text.[i] with
      | ' ' | '\n' -> from (i + 1) ()
      | '%' -> from (String.index_from text i '\n') ()
      | ':' -> Seq.Cons (Neck, from (i + 2))
      | ('a' .. 'z' | 'A' .. 'Z' | '0' .. '9') as c ->
        let j = ref i in
        while match text.[!j] with 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> true | _ -> false do incr j done;
        let word = String.sub text i (!j - i) in
        Seq.Cons ((if Char.lowercase_ascii c = c then Name word else Variable word), from !j)
      | c -> Seq.Cons (Sign c, from (i + 1))
  in
  List.of_seq (from 0)

let nil = T ("[]", [])
let list items tail = List.fold_right (fun x rest -> T (".", [ x; rest ])) items tail
let expect c = function Sign d :: rest when c = d -> rest | _ -> Printf.ksprintf failwith "%c expected" c

let rec term = function
  | Variable x :: rest -> (V (x, 0), rest)
  | Name f :: Sign '(' :: rest -> let args, rest = terms rest in (T (f, args), expect ')' rest)
  | Name a :: rest -> (T (a, []), rest)
  | Sign '[' :: Sign ']' :: rest -> (nil, rest)
  | Sign '[' :: rest -> (
    match terms rest with
    | items, Sign '|' :: rest -> let tail, rest = term rest in (list items tail, expect ']' rest)
    | items, rest -> (list items nil, expect ']' rest))
  | _ -> failwith "term expected"

and terms input =
  match term input with
  | t, Sign ',' :: rest -> let ts, rest = terms rest in (t :: ts, rest)
  | t, rest -> ([ t ], rest)

module Bindings = Map.Make (struct type t = string * int let compare = compare end)

let rec walk s = function
  | V (x, n) as v -> Option.fold ~none:v ~some:(walk s) (Bindings.find_opt (x, n) s)
  | t -> t

let rec unify s a b =
  Option.bind s @@ fun s ->
  match (walk s a, walk s b) with
  | (V _ as a), b when a = b -> Some s
  | V (x, n), t | t, V (x, n) -> Some (Bindings.add (x, n) t s)
  | T (f, xs), T (g, ys) -> if f = g && List.compare_lengths xs ys = 0 then List.fold_left2 unify (Some s) xs ys else None

let rec rename n = function V (x, _) -> V (x, n) | T (f, args) -> T (f, List.map (rename n) args)

let rec solve rules depth s = function
  | [] -> Seq.return s
  | goal :: goals ->
    List.to_seq rules |> Seq.concat_map (fun (head, body) ->
      match unify (Some s) goal (rename depth head) with
      | None -> Seq.empty
      | Some s -> solve rules (depth + 1) s (List.map (rename depth) body @ goals))

let rec show s t =
  let rec items t =
    match walk s t with T (".", [ x; rest ]) -> "," ^ show s x ^ items rest | T ("[]", []) -> "]" | t -> "|" ^ show s t ^ "]"
  in
  match walk s t with
  | V (x, n) -> x ^ string_of_int n
  | T (".", [ x; rest ]) -> "[" ^ show s x ^ items rest
  | T (f, []) -> f
  | T (f, args) -> f ^ "(" ^ String.concat "," (List.map (show s) args) ^ ")"

let rec consult rules = function
  | [] -> ()
  | Sign '?' :: rest ->
    let goal, rest = term rest in
    let answers = Seq.memoize (Seq.take 4 (solve (List.rev rules) 1 Bindings.empty [ goal ])) in
    if Seq.is_empty answers then print_endline "no" else Seq.iter (fun s -> print_endline (show s goal)) answers;
    consult rules (expect '.' rest)
  | input ->
    let head, rest = term input in
    let body, rest = match rest with Neck :: rest -> terms rest | _ -> ([], rest) in
    consult ((head, body) :: rules) (expect '.' rest)

let () = consult [] (tokens (In_channel.input_all stdin))
