(* Effect handlers turn any iterator inside out. *)

type _ Effect.t += Yield : float -> unit Effect.t

let to_seq iter : float Seq.t =
 fun () ->
  match iter (fun x -> Effect.perform (Yield x)) with
  | () -> Seq.Nil
  | effect Yield x, k -> Seq.Cons (x, Effect.Deep.continue k)

(* This one never ends, but it runs only as far as it is asked. *)
let halves yield =
  let rec from x = yield x; from (x /. 2.) in
  from 1.

let first = Float.Array.of_seq (Seq.take 5 (to_seq halves))
