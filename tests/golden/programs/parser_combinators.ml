(* Parser combinators that report the furthest failure, and a calculator made of them. *)
module Parser : sig
  type +'a t
  val return : 'a -> 'a t
  val ( >>= ) : 'a t -> ('a -> 'b t) -> 'b t
  val ( <|> ) : 'a t -> 'a t -> 'a t
  val satisfy : string -> (char -> bool) -> char t
  val fix : ('a t -> 'a t) -> 'a t
  val run : 'a t -> string -> ('a, int * string list) result
end = struct
  type state = { text : string; mutable furthest : int; mutable wanted : string list }
  type 'a t = { parse : 'r. state -> int -> ok:('a -> int -> 'r) -> fail:(unit -> 'r) -> 'r }

  let return x = { parse = (fun _ at ~ok ~fail:_ -> ok x at) }
  let ( >>= ) p f = { parse = (fun s at ~ok ~fail -> p.parse s at ~fail ~ok:(fun x at -> (f x).parse s at ~ok ~fail)) }
  let ( <|> ) p q = { parse = (fun s at ~ok ~fail -> p.parse s at ~ok ~fail:(fun () -> q.parse s at ~ok ~fail)) }

  let note s at what =
    if at > s.furthest then (s.furthest <- at; s.wanted <- []);
    if at = s.furthest then s.wanted <- what :: s.wanted

  let satisfy what test =
    { parse = (fun s at ~ok ~fail ->
        if at < String.length s.text && test s.text.[at] then ok s.text.[at] (at + 1)
        else begin note s at what; fail () end) }

  let fix f =
    let rec p = lazy (f self) and self = { parse = (fun s -> (Lazy.force p).parse s) } in
    self

  let run p text =
    let s = { text; furthest = 0; wanted = [] } in
    let fail () = Error (s.furthest, List.sort_uniq compare s.wanted) in
    p.parse s 0 ~fail ~ok:(fun x at -> if at = String.length text then Ok x else fail ())
end

open Parser

let ( >>| ) p f = p >>= fun x -> return (f x)
let ( *> ) p q = p >>= fun _ -> q
let ( <* ) p q = p >>= fun x -> q *> return x
let rec many p = (p >>= fun x -> many p >>| List.cons x) <|> return []
let many1 p = p >>= fun x -> many p >>| fun xs -> x :: xs
let blank = many (satisfy "space" (( = ) ' '))
let symbol c = satisfy (Printf.sprintf "%C" c) (Char.equal c) <* blank
let word what test = many1 (satisfy what test) <* blank >>| fun cs -> String.of_seq (List.to_seq cs)

let chain operand operators =
  let operator = List.map (fun (c, f) -> symbol c *> return f) operators in
  let operator = List.fold_left ( <|> ) (List.hd operator) (List.tl operator) in
  let rec more left = (operator >>= fun f -> operand >>= fun right -> more (f left right)) <|> return left in
  operand >>= more

let expression =
  fix @@ fun expression ->
  let number = word "digit" (function '0' .. '9' | '.' -> true | _ -> false) >>| float_of_string in
  let parenthesised = symbol '(' *> expression <* symbol ')' in
  let call =
    word "letter" (fun c -> 'a' <= c && c <= 'z') >>= fun name ->
    parenthesised >>| List.assoc name [ ("sqrt", sqrt); ("exp", exp); ("ln", log); ("cos", cos) ]
  in
  let atom = fix (fun atom -> number <|> parenthesised <|> call <|> (symbol '-' *> atom >>| Float.neg)) in
  chain (chain (chain atom [ ('^', ( ** )) ]) [ ('*', ( *. )); ('/', ( /. )) ]) [ ('+', ( +. )); ('-', ( -. )) ]

let () =
  In_channel.input_lines stdin
  |> List.iter (fun line ->
       match run (blank *> expression) line with
       | Ok value -> Printf.printf "%s = %F\n" (String.trim line) value
       | Error (at, wanted) -> Printf.printf "%s\n%*s expected %s\n" line (at + 1) "^" (String.concat " or " wanted)
       | exception Failure problem -> Printf.printf "%s: %s\n" line problem
       | exception Not_found -> Printf.printf "%s: no such function\n" line)
