(* Hindley-Milner inference with mutable variables and levels. *)
type term =
  | Var of string
  | Int of int
  | Fun of string * term
  | App of term * term
  | Let of string * term * term
  | Pair of term * term

type ty = Con of string * ty list | Meta of meta ref
and meta = Free of { id : int; mutable level : int } | Link of ty

exception Clash of ty * ty
exception Cyclic

module Env = Map.Make (String)

let generic = max_int
let counter = ref 0
let fresh level = incr counter; Meta (ref (Free { id = !counter; level }))
let ( @-> ) a b = Con ("->", [ a; b ])

let rec resolve = function
  | Meta ({ contents = Link t } as cell) ->
    let t = resolve t in
    cell := Link t;
    t
  | t -> t

let rec iter_free f t =
  match resolve t with
  | Con (_, args) -> List.iter (iter_free f) args
  | Meta cell -> f cell

let rec unify a b =
  match (resolve a, resolve b) with
  | Meta x, Meta y when x == y -> ()
  | Meta ({ contents = Free { level; _ } } as x), t | t, Meta ({ contents = Free { level; _ } } as x) ->
    t |> iter_free (fun y ->
      if x == y then raise Cyclic;
      match !y with Free v -> v.level <- min v.level level | Link _ -> assert false);
    x := Link t
  | Con (c, xs), Con (d, ys) when c = d -> List.iter2 unify xs ys
  | a, b -> raise (Clash (a, b))

let generalise level =
  iter_free (function { contents = Free v } when v.level > level -> v.level <- generic | _ -> ())

let instantiate level t =
  let copies = Hashtbl.create 8 in
  let rec copy t =
    match resolve t with
    | Meta { contents = Free { id; level = l } } when l = generic ->
      if not (Hashtbl.mem copies id) then Hashtbl.add copies id (fresh level);
      Hashtbl.find copies id
    | Con (c, args) -> Con (c, List.map copy args)
    | t -> t
  in
  copy t

let rec infer env level = function
  | Int _ -> Con ("int", [])
  | Var x -> instantiate level (Env.find x env)
  | Pair (a, b) -> Con ("*", [ infer env level a; infer env level b ])
  | Fun (x, body) -> let t = fresh level in t @-> infer (Env.add x t env) level body
  | App (f, x) ->
    let result = fresh level in
    unify (infer env level f) (infer env level x @-> result);
    result
  | Let (x, bound, body) ->
    let t = infer env (level + 1) bound in
    generalise level t;
    infer (Env.add x t env) level body

(* The ids show in which order the arguments above were evaluated. *)
let rec show () t =
  match resolve t with
  | Meta { contents = Free { id; _ } } -> Printf.sprintf "'t%d" id
  | Con (op, [ a; b ]) -> Printf.sprintf "(%a %s %a)" show a op show b
  | Con (name, _) -> name
  | Meta _ -> assert false

let () =
  let ( $ ) f x = App (f, x) and f, g, x = (Var "f", Var "g", Var "x") in
  [ "identity", Fun ("x", x);
    "compose", Fun ("f", Fun ("g", Fun ("x", f $ (g $ x))));
    "s", Fun ("f", Fun ("g", Fun ("x", f $ x $ (g $ x))));
    "let-bound", Let ("f", Fun ("x", x), Pair (f $ Int 1, f $ f));
    "lambda-bound", Fun ("f", Pair (f $ Int 1, f $ Pair (Int 1, Int 2)));
    "escape", Fun ("x", Let ("f", Fun ("g", x), Pair (f $ Int 0, f)));
    "omega", Fun ("x", x $ x);
    "unbound", g ]
  |> List.iter @@ fun (name, term) ->
     counter := 0;
     Printf.printf "%-14s%s\n" name
       (match infer Env.empty 0 term with
        | t -> show () t
        | exception Clash (a, b) -> Printf.sprintf "%a is not %a" show a show b
        | exception (Cyclic | Not_found as e) -> Printexc.exn_slot_name e)
