(* A cache over a circular doubly linked list, with phantom permissions and lenses over its counters. *)
module Lens = struct
  type ('whole, 'part) t = { get : 'whole -> 'part; set : 'part -> 'whole -> 'whole }
  let over lens f whole = lens.set (f (lens.get whole)) whole
  let ( |-- ) outer inner = { get = (fun w -> inner.get (outer.get w)); set = (fun p -> over outer (inner.set p)) }
end

type lookups = { hits : int; misses : int }
type counters = { lookups : lookups; evictions : int }

let lookups = Lens.{ get = (fun c -> c.lookups); set = (fun lookups c -> { c with lookups }) }
let evictions = { Lens.get = (fun c -> c.evictions); set = (fun evictions c -> { c with evictions }) }
let hits = Lens.(lookups |-- { get = (fun l -> l.hits); set = (fun hits l -> { l with hits }) })
let misses = Lens.(lookups |-- { get = (fun l -> l.misses); set = (fun misses l -> { l with misses }) })

module Cache : sig
  type ('k, 'v, -'permission) t
  val create : ?on_evict:('k -> 'v -> unit) -> int -> ('k, 'v, [ `Read | `Write ]) t
  val ( .?[] ) : ('k, 'v, [> `Read ]) t -> 'k -> 'v option
  val ( .?[]<- ) : ('k, 'v, [> `Write ]) t -> 'k -> 'v -> unit
  val keys : ('k, _, [> `Read ]) t -> 'k list
  val counters : (_, _, _) t -> counters
end = struct
  type ('k, 'v) node = { entry : ('k * 'v) option; mutable prev : ('k, 'v) node; mutable next : ('k, 'v) node }

  type ('k, 'v, 'permission) t = {
    ring : ('k, 'v) node;
    index : ('k, ('k, 'v) node) Hashtbl.t;
    capacity : int;
    on_evict : 'k -> 'v -> unit;
    mutable counters : counters;
  }

  let create ?(on_evict = fun _ _ -> ()) capacity =
    let rec ring = { entry = None; prev = ring; next = ring } in
    { ring; index = Hashtbl.create capacity; capacity; on_evict; counters = { lookups = { hits = 0; misses = 0 }; evictions = 0 } }

  let counters cache = cache.counters
  let bump cache lens = cache.counters <- Lens.over lens succ cache.counters
  let unlink { prev; next; _ } = prev.next <- next; next.prev <- prev
  let to_front { ring; _ } node = node.prev <- ring; node.next <- ring.next; ring.next.prev <- node; ring.next <- node

  let ( .?[] ) cache key =
    match Hashtbl.find_opt cache.index key with
    | None -> bump cache misses; None
    | Some node -> bump cache hits; unlink node; to_front cache node; Option.map snd node.entry

  let ( .?[]<- ) ({ ring; index; _ } as cache) key value =
    Option.iter unlink (Hashtbl.find_opt index key);
    let node = { ring with entry = Some (key, value) } in
    Hashtbl.replace index key node;
    to_front cache node;
    match ring.prev with
    | { entry = Some (key, value); _ } as oldest when Hashtbl.length index > cache.capacity ->
      unlink oldest; Hashtbl.remove index key; bump cache evictions; cache.on_evict key value
    | _ -> ()

  let keys { ring; _ } = List.of_seq (Seq.unfold (fun n -> Option.map (fun (k, _) -> (k, n.next)) n.entry) ring.next)
end

open Cache

let report (cache : (_, _, [ `Read ]) t) =
  let c = counters cache in
  Printf.printf "%d hits, %d misses, %d evictions\n" (hits.get c) (misses.get c) (evictions.get c)

let () =
  let cache = create 3 ~on_evict:(Printf.printf "evicting %s = %g\n") in
  List.iteri (fun i key -> if cache.?[key] = None then cache.?[key] <- float i /. 4.) [ "a"; "b"; "c"; "a"; "d"; "b"; "a"; "e" ];
  print_endline (String.concat " " (keys cache));
  report (cache :> (_, _, [ `Read ]) t);
  [ 8; 64; 4096 ] |> List.iter (fun capacity ->
    let cache = create capacity in
    let rec collatz n =
      match cache.?[n] with
      | Some steps -> steps
      | None ->
        let steps = if n = 1 then 0 else 1 + collatz (if n mod 2 = 0 then n / 2 else (3 * n) + 1) in
        cache.?[n] <- steps;
        steps
    in
    Printf.printf "longest %d: " (List.fold_left max 0 (List.init 120 (fun i -> collatz (i + 1))));
    report (cache :> (_, _, [ `Read ]) t))
