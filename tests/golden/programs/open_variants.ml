(* One language grown from parts, with polymorphic variants and open recursion. *)
type 'e arith = [ `Num of int | `Add of 'e * 'e | `Mul of 'e * 'e ]
type 'e binding = [ `Var of string | `Let of string * 'e * 'e ]
type 'e sugar = [ `Square of 'e | `Sum of 'e list ]
type core = [ core arith | core binding ]
type full = [ full arith | full binding | full sugar ]

let ( let* ) = Result.bind

let map_arith f : _ arith -> [> _ arith ] = function
  | `Num _ as n -> n
  | `Add (a, b) -> `Add (f a, f b)
  | `Mul (a, b) -> `Mul (f a, f b)

let map_binding f = function `Var _ as v -> v | `Let (x, a, b) -> `Let (x, f a, f b)

let rec desugar : full -> core = function
  | #arith as e -> map_arith desugar e
  | #binding as e -> map_binding desugar e
  | `Square e -> `Let ("it", desugar e, `Mul (`Var "it", `Var "it"))
  | `Sum terms -> List.fold_left (fun sum e -> `Add (sum, desugar e)) (`Num 0) terms

let bounded n = if abs n > 9999 then Error (`Overflow n) else Ok n

let eval_arith eval env = function
  | `Num n -> Ok n
  | (`Add (a, b) | `Mul (a, b)) as e ->
    let* a = eval env a in
    let* b = eval env b in
    bounded (match e with `Add _ -> a + b | `Mul _ -> a * b)

let eval_binding eval env = function
  | `Var x -> Option.to_result ~none:(`Unbound x) (List.assoc_opt x env)
  | `Let (x, a, b) -> let* a = eval env a in eval ((x, a) :: env) b

let rec eval env = function
  | #arith as e -> eval_arith eval env e
  | #binding as e -> eval_binding eval env e

let rec simplify (e : core) : core =
  match (match e with #arith as e -> map_arith simplify e | #binding as e -> map_binding simplify e) with
  | `Add (`Num 0, e) | `Add (e, `Num 0) | `Mul (`Num 1, e) | `Mul (e, `Num 1) -> e
  | `Add (`Num a, `Num b) -> `Num (a + b)
  | `Let (x, e, `Var y) when x = y -> e
  | e -> e

let rec print out : full -> unit = function
  | `Num n -> Format.pp_print_int out n
  | `Var x -> Format.pp_print_string out x
  | `Add (a, b) -> Format.fprintf out "@[<1>(%a +@ %a)@]" print a print b
  | `Mul (a, b) -> Format.fprintf out "@[<1>(%a *@ %a)@]" print a print b
  | `Let (x, a, b) -> Format.fprintf out "@[<hv>let %s = %a in@ %a@]" x print a print b
  | `Square e -> Format.fprintf out "%a^2" print e
  | `Sum es -> Format.(fprintf out "sum[@[%a@]]" (pp_print_list ~pp_sep:pp_print_space print) es)

let describe = function
  | Ok n -> string_of_int n
  | Error (`Unbound x) -> x ^ " is unbound"
  | Error (`Overflow n) -> Printf.sprintf "%d is too large" n

let () =
  Format.set_margin 50;
  List.iter
    (fun e ->
      let core = simplify (desugar e) in
      Format.printf "@[<v 2>%a@,%a@,%s@]@." print e print (core : core :> full) (describe (eval [ ("x", 7) ] core)))
    [ `Sum [ `Num 1; `Num 2; `Var "x" ];
      `Square (`Square (`Square (`Add (`Var "x", `Mul (`Num 1, `Var "x")))));
      `Let ("y", `Sum [], `Mul (`Var "y", `Var "z")) ];
  List.sort compare [ `Pear; `Apple; `Fig 2; `Fig 1; `Banana ]
  |> List.iter (function `Pear -> print_char 'p' | `Fig n -> print_int n | `Apple -> print_char 'a' | _ -> print_char '?')
