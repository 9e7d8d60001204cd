(* Graph algorithms over any ordered kind of vertex. *)
module type VERTEX = sig
  include Set.OrderedType
  val pp : Format.formatter -> t -> unit
end

module Graph (V : VERTEX) = struct
  module M = Map.Make (V)
  module Frontier = Set.Make (struct
    type t = int * V.t
    let compare (d, v) (e, w) = if d <> e then Int.compare d e else V.compare v w
  end)

  type t = (V.t * int) list M.t

  let of_edges edges : t =
    List.fold_left
      (fun g (a, b, w) -> g |> M.add_to_list a (b, w) |> M.update b (function None -> Some [] | known -> known))
      M.empty edges

  let shortest ?(limit = max_int) ~from g =
    let rec loop settled frontier =
      match Frontier.min_elt_opt frontier with
      | Some ((d, v) as next) when d <= limit ->
        let frontier = Frontier.remove next frontier in
        if M.mem v settled then loop settled frontier
        else loop (M.add v d settled) (List.fold_left (fun f (u, w) -> Frontier.add (d + w, u) f) frontier (M.find v g))
      | _ -> settled
    in
    loop M.empty (Frontier.singleton (0, from))

  type mark = { index : int; mutable low : int; mutable on_stack : bool }

  let components g =
    let marks = Hashtbl.create 16 and stack = Stack.create () and found = Queue.create () in
    let rec visit v =
      let index = Hashtbl.length marks in
      let mark = { index; low = index; on_stack = true } in
      Hashtbl.add marks v mark;
      Stack.push v stack;
      M.find v g |> List.iter (fun (u, _) ->
        match Hashtbl.find marks u with
        | exception Not_found -> let low = visit u in mark.low <- min mark.low low
        | { on_stack = true; index; _ } -> mark.low <- min mark.low index
        | _ -> ());
      let rec pop () =
        let u = Stack.pop stack in
        (Hashtbl.find marks u).on_stack <- false;
        u :: (if V.compare u v = 0 then [] else pop ())
      in
      if mark.low = index then Queue.add (pop ()) found;
      mark.low
    in
    M.iter (fun v _ -> if not (Hashtbl.mem marks v) then ignore (visit v)) g;
    List.of_seq (Queue.to_seq found)

  let spanning_weight g =
    let parents = M.mapi (fun v _ -> ref v) g in
    let rec root v = let p = M.find v parents in if V.compare !p v <> 0 then p := root !p; !p in
    M.bindings g
    |> List.concat_map (fun (a, out) -> List.map (fun (b, w) -> (w, a, b)) out)
    |> List.sort compare
    |> List.fold_left (fun sum (w, a, b) -> if root a = root b then sum else (M.find (root a) parents := b; sum + w)) 0

  let report ?limit ~from edges =
    let g = of_edges edges and list pp = Format.(pp_print_list ~pp_sep:pp_print_space) pp in
    let distance out (v, d) = Format.fprintf out "%a=%d" V.pp v d in
    Format.printf "@[<2>distances:@ %a@]@." (list distance) (M.bindings (shortest ?limit ~from g));
    Format.printf "@[<2>components:@ %a@]@." (list (fun out -> Format.fprintf out "{@[%a@]}" (list V.pp))) (components g);
    Format.printf "spanning weight: %d@." (spanning_weight g)
end

module Towns = Graph (struct include String let pp = Format.pp_print_string end)
module Cells = Graph (struct type t = int * int let compare = compare let pp out (x, y) = Format.fprintf out "%d,%d" x y end)

let () =
  Towns.report ~from:"ash"
    [ ("ash", "bay", 7); ("bay", "cove", 2); ("cove", "ash", 4); ("ash", "dale", 12); ("cove", "dale", 1);
      ("dale", "elm", 3); ("elm", "dale", 5); ("fen", "elm", 9) ];
  Random.init 2024;
  List.init 70 (fun _ -> let cell () = (Random.int 6, Random.int 5) in (cell (), cell (), 1 + Random.int 9))
  |> Cells.report ~limit:20 ~from:(0, 0)
