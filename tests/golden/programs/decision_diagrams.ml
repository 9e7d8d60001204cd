(* Hash-consed binary decision diagrams, from a generative functor. *)
module Make () : sig
  type t
  val zero : t
  val one : t
  val var : int -> t
  val ( ~! ) : t -> t
  val ( &&& ) : t -> t -> t
  val ( ||| ) : t -> t -> t
  val ( <+> ) : t -> t -> t
  val count : vars:int -> t -> int
  val witness : t -> int list
  val stats : unit -> Hashtbl.statistics
end = struct
  type t = { id : int; var : int; low : t; high : t }

  let rec zero = { id = 0; var = max_int; low = zero; high = zero }
  let rec one = { id = 1; var = max_int; low = one; high = one }

  module Nodes = Hashtbl.Make (struct
    type nonrec t = t
    let equal a b = a.var = b.var && a.low == b.low && a.high == b.high
    let hash { var; low; high; _ } = (((var * 1_000_003) + low.id) * 0x9E3779B97F4A7C1) lsr 20 + high.id
  end)

  let nodes = Nodes.create 64
  let stats () = Nodes.stats nodes

  let node var low high =
    if low == high then low
    else
      let fresh = { id = Nodes.length nodes + 2; var; low; high } in
      match Nodes.find_opt nodes fresh with Some old -> old | None -> Nodes.add nodes fresh fresh; fresh

  let memoise key f =
    let table = Hashtbl.create 64 in
    let rec self x =
      try Hashtbl.find table (key x) with Not_found -> let y = f self x in Hashtbl.add table (key x) y; y
    in
    self

  let lift op =
    let apply = memoise (fun (a, b) -> (a.id, b.id)) @@ fun apply (a, b) ->
      let v = min a.var b.var in
      let low n = if n.var = v then n.low else n and high n = if n.var = v then n.high else n in
      if v = max_int then if op (a == one) (b == one) then one else zero
      else node v (apply (low a, low b)) (apply (high a, high b))
    in
    fun a b -> apply (a, b)

  let ( &&& ), ( ||| ), ( <+> ) = (lift ( && ), lift ( || ), lift ( <> ))
  let ( ~! ) = ( <+> ) one
  let var v = node v zero one

  let count ~vars root =
    let level n = min n.var vars in
    let below = memoise (fun n -> n.id) @@ fun below n ->
      let through child = below child lsl (level child - n.var - 1) in
      if n.id < 2 then n.id else through n.low + through n.high
    in
    below root lsl level root

  let rec witness n = if n.id < 2 then [] else if n.high != zero then n.var :: witness n.high else witness n.low
end

let queens n =
  let open Make () in
  let all = List.init n Fun.id and cell r c = var ((r * n) + c) in
  let every f = List.fold_left (fun d i -> d &&& f i) one all and some f = List.fold_left (fun d i -> d ||| f i) zero all in
  let attacks r c r' c' = (r, c) < (r', c') && (r = r' || c = c' || abs (r - r') = abs (c - c')) in
  let safe r c = ~!(cell r c) ||| every (fun r' -> every (fun c' -> if attacks r c r' c' then ~!(cell r' c') else one)) in
  let board = every (fun r -> some (cell r) &&& every (safe r)) in
  let { Hashtbl.num_bindings; num_buckets; max_bucket_length; _ } = stats () in
  Printf.printf "%d queens: %d ways, such as [%s]; %d nodes in %d buckets, at most %d\n" n (count ~vars:(n * n) board)
    (String.concat " " (List.map (fun v -> string_of_int (v mod n)) (witness board)))
    num_bindings num_buckets max_bucket_length

let () =
  List.iter queens [ 1; 3; 4 ];
  let module B = Make () in
  let parity = List.init 60 B.var |> List.fold_left B.( <+> ) B.zero in
  Printf.printf "odd parity: %d\n" (B.count ~vars:60 parity);
  Printf.printf "de Morgan: %b\n" B.(~!(var 1 &&& parity) == (~!(var 1) ||| ~!parity))
