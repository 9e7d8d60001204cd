(* A stack of monads, used through binding operators. *)
module type MONAD = sig
  type 'a t
  val return : 'a -> 'a t
  val bind : 'a t -> ('a -> 'b t) -> 'b t
end

module Syntax (M : MONAD) = struct
  let ( let* ) = M.bind
  let ( let+ ) m f = M.bind m (fun x -> M.return (f x))
  let ( and+ ) a b = let* a in let+ b in (a, b)

  let rec traverse f = function
    | [] -> M.return []
    | x :: xs -> let+ y = f x and+ ys = traverse f xs in y :: ys
end

module Choice = struct
  type 'a t = 'a list
  let return x = [ x ]
  let bind m f = List.concat_map f m
end

module State (S : sig type t end) (M : MONAD) = struct
  type 'a t = S.t -> ('a * S.t) M.t
  let return x s = M.return (x, s)
  let bind m f s = M.bind (m s) (fun (x, s) -> f x s)
  let lift m s = M.bind m (fun x -> M.return (x, s))
  let get s = M.return (s, s)
  let modify f s = M.return ((), f s)
end

module Except (M : MONAD) = struct
  type 'a t = ('a, string) result M.t
  let return x = M.return (Ok x)
  let bind m f = M.bind m (function Ok x -> f x | Error _ as e -> M.return e)
  let lift m = M.bind m return
  let fail format = Printf.ksprintf (fun text -> M.return (Error text)) format
  let catch m handler = M.bind m (Result.fold ~ok:return ~error:handler)
end

module Counted = State (Int) (Choice)
module Eval = Except (Counted)

type expr = Num of int | Sum of expr list | Div of expr * expr | Amb of expr list | Try of expr * expr

let rec eval expr : int Eval.t =
  let open Syntax (Eval) in
  let* () = Eval.lift (Counted.modify succ) in
  match expr with
  | Num n -> Eval.return n
  | Sum terms -> let+ values = traverse eval terms in List.fold_left ( + ) 0 values
  | Div (a, b) ->
    let* a, b = (let+ a = eval a and+ b = eval b in (a, b)) in
    let* step = Eval.lift Counted.get in
    if b = 0 then Eval.fail "%d / 0 at step %d" a step else Eval.return (a / b)
  | Amb options -> let* chosen = Eval.lift (Counted.lift options) in eval chosen
  | Try (body, fallback) -> Eval.catch (eval body) (fun _ -> eval fallback)

let report expr =
  eval expr 0
  |> List.iter (function
       | Ok n, steps -> Printf.printf "%d in %d steps\n" n steps
       | Error text, _ -> print_endline text);
  print_newline ()

let () =
  let risky = Div (Sum [ Num 10; Amb [ Num 2; Num (-17) ] ], Amb [ Num 0; Num 4 ]) in
  List.iter report [ risky; Try (risky, Num (-1)); Amb [] ]

let () =
  let open Syntax (Choice) in
  let range a b = List.init (max 0 (b - a + 1)) (( + ) a) in
  (let* c = range 1 30 in let* b = range 1 c in let* a = range 1 b in
   if (a * a) + (b * b) = c * c then [ (a, b, c) ] else [])
  |> List.iter (fun (a, b, c) -> Printf.printf "(%d,%d,%d)" a b c)
