(* A typed language, checked from untyped syntax and compiled to a machine whose stack is typed too. *)
type _ ty = TInt : int ty | TBool : bool ty | TPair : 'a ty * 'b ty -> ('a * 'b) ty

type (_, _) eq = Refl : ('a, 'a) eq

let rec same : type a b. a ty -> b ty -> (a, b) eq option = fun a b ->
  match a, b with
  | TInt, TInt -> Some Refl
  | TBool, TBool -> Some Refl
  | TPair (a1, a2), TPair (b1, b2) ->
    (match same a1 b1, same a2 b2 with Some Refl, Some Refl -> Some Refl | _ -> None)
  | _ -> None

let rec show : type a. a ty -> a -> string = function
  | TInt -> string_of_int
  | TBool -> string_of_bool
  | TPair (a, b) -> fun (x, y) -> "(" ^ show a x ^ ", " ^ show b y ^ ")"

type _ term =
  | Const : 'a -> 'a term
  | Op : ('a -> 'b -> 'c) * 'a term * 'b term -> 'c term
  | First : ('a * _) term -> 'a term
  | If : bool term * 'a term * 'a term -> 'a term

type raw = N of int | Plus of raw * raw | Less of raw * raw | Both of raw * raw | Fst of raw | Cond of raw * raw * raw

type typed = Typed : 'a ty * 'a term -> typed

let rec infer = function
  | N n -> Typed (TInt, Const n)
  | Plus (a, b) -> Typed (TInt, Op (( + ), check TInt a, check TInt b))
  | Less (a, b) -> Typed (TBool, Op (( < ), check TInt a, check TInt b))
  | Both (a, b) ->
    let (Typed (ta, a)) = infer a in
    let (Typed (tb, b)) = infer b in
    Typed (TPair (ta, tb), Op ((fun x y -> x, y), a, b))
  | Fst p -> (match infer p with Typed (TPair (t, _), p) -> Typed (t, First p) | _ -> failwith "not a pair")
  | Cond (c, a, b) ->
    let (Typed (t, a)) = infer a in
    Typed (t, If (check TBool c, a, check t b))

and check : type a. a ty -> raw -> a term = fun wanted raw ->
  let (Typed (found, term)) = infer raw in
  match same found wanted with Some Refl -> term | None -> failwith "wrong type"

module Code = struct
  type (_, _) instruction =
    | Push : 'a -> ('s, 'a * 's) instruction
    | Apply : ('a -> 'b -> 'c) -> ('b * ('a * 's), 'c * 's) instruction
    | Project : (('a * 'b) * 's, 'a * 's) instruction
    | Branch : ('s, 't) t * ('s, 't) t -> (bool * 's, 't) instruction

  and (_, _) t = [] : ('s, 's) t | ( :: ) : ('r, 's) instruction * ('s, 't) t -> ('r, 't) t

  let rec emit : type a s r. a term -> (a * s, r) t -> (s, r) t = fun term next ->
    match term with
    | Const x -> Push x :: next
    | Op (f, a, b) -> emit a (emit b (Apply f :: next))
    | First p -> emit p (Project :: next)
    | If (c, a, b) -> emit c (Branch (emit a [], emit b []) :: next)

  let rec run : type s r. (s, r) t -> s -> r = fun code stack ->
    match code, stack with
    | [], _ -> stack
    | Push x :: rest, _ -> run rest (x, stack)
    | Apply f :: rest, (b, (a, below)) -> run rest (f a b, below)
    | Project :: rest, ((a, _), below) -> run rest (a, below)
    | Branch (yes, no) :: rest, (test, below) -> run rest (run (if test then yes else no) below)

  let rec size : type s r. (s, r) t -> int = function
    | [] -> 0
    | Branch (a, b) :: rest -> 1 + size a + size b + size rest
    | _ :: rest -> 1 + size rest
end

let () =
  List.iter
    (fun raw ->
      match infer raw with
      | Typed (ty, term) ->
        let code = Code.emit term [] in
        Printf.printf "%s, by %d instructions\n" (show ty (fst (Code.run code ()))) (Code.size code)
      | exception Failure why -> print_endline why)
    [ Plus (N 1, Plus (N 2, N max_int));
      Cond (Less (N 1, N 2), Both (N 1, Less (N 3, N 0)), Both (N 2, Less (N 0, N 3)));
      Fst (Both (Both (N 4, N 5), N 6)); Fst (N 1); Cond (N 1, N 2, N 3) ]
