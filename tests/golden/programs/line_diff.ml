(* Myers's difference algorithm, hunks with context, and a patcher to check them. *)
type 'a edit = Keep of 'a | Drop of 'a | Add of 'a

let diff ?(equal = ( = )) before after =
  let n = Array.length before and m = Array.length after in
  let rec slide (x, y, edits) =
    if x < n && y < m && equal before.(x) after.(y) then slide (x + 1, y + 1, Keep before.(x) :: edits) else (x, y, edits)
  in
  let rec search frontier =
    match Array.find_opt (function Some (x, y, _) -> x = n && y = m | None -> false) frontier with
    | Some (Some (_, _, edits)) -> List.rev edits
    | _ ->
      let at k = if k < 0 || k >= Array.length frontier then None else frontier.(k) in
      let next k =
        let right = match at (k - 1) with Some (x, y, e) when x < n -> Some (x + 1, y, Drop before.(x) :: e) | _ -> None
        and down = match at k with Some (x, y, e) when y < m -> Some (x, y + 1, Add after.(y) :: e) | _ -> None in
        match (right, down) with
        | Some ((x, _, _) as r), Some ((x', _, _) as d) -> Some (slide (if x > x' then r else d))
        | (Some path, None | None, Some path) -> Some (slide path)
        | None, None -> None
      in
      search (Array.init (Array.length frontier + 1) next)
  in
  search [| Some (slide (0, 0, [])) |]

let rec patch items edits =
  match (edits, items) with
  | [], [] -> []
  | Add x :: edits, _ -> x :: patch items edits
  | Keep _ :: edits, x :: items -> x :: patch items edits
  | Drop _ :: edits, _ :: items -> patch items edits
  | _ -> invalid_arg __FUNCTION__

let print_hunks ~context edits =
  let edits = Array.of_list edits in
  let changed i = match edits.(i) with Keep _ | (exception Invalid_argument _) -> false | _ -> true in
  let near i = Seq.exists changed (Seq.init ((2 * context) + 1) (fun d -> i + d - context)) in
  Array.to_seqi edits
  |> Seq.group (fun (i, _) (j, _) -> near i = near j)
  |> Seq.iter (fun run ->
       match run () with
       | Seq.Cons ((first, _), _) when near first ->
         Printf.printf "@@ %d,%d @@\n" (first + 1) (Seq.length run);
         Seq.iter (fun (_, e) -> print_endline (match e with Keep s -> " " ^ s | Drop s -> "-" ^ s | Add s -> "+" ^ s)) run
       | _ -> ())

let lines text = String.split_on_char '\n' text |> Array.of_list

let before = lines {|Preheat the oven.
Sift the flour.
Add two eggs.
Add the milk.
Whisk well.
Rest for an hour.
Grease the tin.
Pour.
Bake for 20 minutes.|}

let after = lines {recipe|PREHEAT THE OVEN.
Sift the flour.
Add three eggs.
Add a pinch of "salt" {|or not|}.
Add the milk.
Whisk well.
Rest for an hour.
Grease the tin.
Bake for 20 minutes.
Serve.|recipe}

let () =
  let edits = diff before after in
  print_hunks ~context:1 edits;
  assert (patch (Array.to_list before) edits = Array.to_list after);
  print_hunks ~context:0 (diff ~equal:(fun a b -> String.(equal (lowercase_ascii a) (lowercase_ascii b))) before after);
  let letters s = Array.of_seq (String.to_seq s) in
  diff (letters "kitten on a mat") (letters "sitting in a hat")
  |> List.iter (function Keep c -> print_char c | Drop c -> Printf.printf "[%c]" c | Add c -> Printf.printf "{%c}" c);
  try ignore (patch [] edits) with Invalid_argument place -> print_string ("\n" ^ place)
