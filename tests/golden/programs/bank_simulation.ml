(* A queue at a bank, as discrete events on a hand-made heap. Records of closures stand in for objects. *)
module Heap = struct
  type 'a t = { mutable items : (float * 'a) array; mutable size : int }

  let create () = { items = [||]; size = 0 }
  let swap a i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t

  let push h time x =
    if h.size = Array.length h.items then h.items <- Array.append h.items (Array.make (h.size + 1) (time, x));
    h.items.(h.size) <- (time, x);
    let i = ref h.size in
    h.size <- h.size + 1;
    while !i > 0 && fst h.items.(!i) < fst h.items.((!i - 1) / 2) do
      swap h.items !i ((!i - 1) / 2);
      i := (!i - 1) / 2
    done

  let pop h =
    if h.size = 0 then None
    else begin
      h.size <- h.size - 1;
      swap h.items 0 h.size;
      let rec sink i =
        let earlier a b = if b < h.size && fst h.items.(b) < fst h.items.(a) then b else a in
        let j = earlier (earlier i ((2 * i) + 1)) ((2 * i) + 2) in
        if j <> i then (swap h.items i j; sink j)
      in
      sink 0;
      Some h.items.(h.size)
    end
end

type moments = { mutable n : float; mutable mean : float; mutable spread : float; mutable low : float; mutable high : float }
type tally = { record : float -> unit; print : unit -> unit }

let tally title =
  let m = { n = 0.; mean = 0.; spread = 0.; low = infinity; high = neg_infinity } and bins = Array.make 6 0 in
  let record x =
    let delta = x -. m.mean and bin = min 5 (truncate (x /. 2.)) in
    m.n <- m.n +. 1.;
    m.mean <- m.mean +. (delta /. m.n);
    m.spread <- m.spread +. (delta *. (x -. m.mean));
    m.low <- Float.min m.low x;
    m.high <- max m.high x;
    bins.(bin) <- bins.(bin) + 1
  and print () =
    Printf.printf "%s: n=%.0f mean=%.4f sd=%.4f in [%g, %.3g]\n" title m.n m.mean (sqrt (m.spread /. m.n)) m.low m.high;
    Array.iteri (fun i count -> Printf.printf "  %2d %-30s %4d\n" (2 * i) (String.make (30 * count / int_of_float m.n) '#') count) bins
  in
  { record; print }

type event = Arrival | Departure of { teller : int }

let simulate ~tellers ?(seed = 1) ?(closing = 2000.) () =
  Random.init seed;
  let exponential mean = -.mean *. log (1. -. Random.float 1.) in
  let agenda = Heap.create () and line = Queue.create () and waits = tally (Printf.sprintf "%d tellers" tellers) in
  let idle = ref (List.init tellers Fun.id) and served = Array.make tellers 0 in
  let rec loop () =
    Heap.pop agenda |> Option.iter @@ fun (now, event) ->
    begin match event with
    | Arrival when now > closing -> ()
    | Arrival -> Queue.add now line; Heap.push agenda (now +. exponential 1.) Arrival
    | Departure { teller } -> served.(teller) <- served.(teller) + 1; idle := teller :: !idle
    end;
    begin match !idle with
    | teller :: others when not (Queue.is_empty line) ->
      idle := others;
      waits.record (now -. Queue.take line);
      Heap.push agenda (now +. exponential 2.5) (Departure { teller })
    | _ -> ()
    end;
    loop ()
  in
  Heap.push agenda 0. Arrival;
  loop ();
  waits.print ();
  Array.iter (Printf.printf " %d") served;
  print_newline ()

let () = simulate ~tellers:3 (); simulate () ~seed:99 ~tellers:4 ?closing:None
