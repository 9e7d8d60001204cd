(* Parser combinators, a state monad, continuations and sequences. *)

let return x _ at = Some (x, at)
let ( >>= ) p f text at = match p text at with None -> None | Some (x, next) -> f x text next
let ( <|> ) p q text at = match p text at with None -> q text at | found -> found
let satisfy test text at = if at < String.length text && test text.[at] then Some (text.[at], at + 1) else None
let symbol c = satisfy (Char.equal c)
let digit = satisfy (fun c -> c >= '0' && c <= '9') >>= fun c -> return (Char.code c - 48)

let chain operand operator =
  let rec rest left = operator >>= (fun f -> operand >>= fun right -> rest (f left right)) <|> return left in
  operand >>= rest

let rec sum text at = chain product (symbol '+' >>= fun _ -> return ( + )) text at
and product text at = chain atom (symbol '*' >>= fun _ -> return (fun a b -> a * b mod 1009)) text at
and atom text at = (digit <|> (symbol '(' >>= fun _ -> sum >>= fun v -> symbol ')' >>= fun _ -> return v)) text at

let ( let* ) m f state = let x, state = m state in f x state
let rec count n = if n = 0 then fun s -> ((), s) else let* () = fun s -> ((), s + n) in count (n - 1)
let rec fib n k = if n < 2 then k n else fib (n - 1) (fun a -> fib (n - 2) (fun b -> k (a + b)))

let () =
  let text = String.concat "+" (List.init 200 (fun i -> Printf.sprintf "(%d+2*3)*(4+%d)" (i mod 10) (i mod 7))) in
  let parsed = ref 0 in
  for _ = 1 to 300 do parsed := !parsed + fst (Option.get (sum text 0)) done;
  let squares = Seq.ints 0 |> Seq.map (fun x -> x * x) |> Seq.filter (fun x -> x mod 3 = 1) |> Seq.take 1_000_000 in
  Printf.printf "checksum %d %d %d %d\n" !parsed (snd (count 2_000_000 0)) (fib 30 Fun.id)
    (Seq.fold_left (fun a x -> (a + x) mod 1_000_003) 0 squares)
