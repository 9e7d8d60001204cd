(* Reads CSV with quotes, and prints a summary table. Written with labels throughout. *)
open StdLabels
open MoreLabels

type align = Left | Right
type sale = { region : string; item : string; units : int; price : float }

let fields ?(separator = ',') line =
  let cell = Buffer.create 16 and cells = ref [] and length = String.length line in
  let finish () = cells := String.trim (Buffer.contents cell) :: !cells; Buffer.clear cell in
  let rec plain i =
    if i = length then finish ()
    else match line.[i] with
      | '"' -> quoted (i + 1)
      | c when c = separator -> finish (); plain (i + 1)
      | c -> Buffer.add_char cell c; plain (i + 1)
  and quoted i =
    if i = length then failwith "open quote"
    else if line.[i] <> '"' then (Buffer.add_char cell line.[i]; quoted (i + 1))
    else if i + 1 < length && line.[i + 1] = '"' then (Buffer.add_char cell '"'; quoted (i + 2))
    else plain (i + 1)
  in
  plain 0;
  List.rev !cells

let sale_of_line number line =
  match fields line with
  | [ region; item; units; price ] -> (
    match (int_of_string_opt units, Float.of_string_opt price) with
    | Some units, Some price -> Either.Left { region = String.capitalize_ascii region; item; units; price }
    | None, _ -> Right (number, Printf.sprintf "%S is not a count" units)
    | _, None -> Right (number, Printf.sprintf "%S is not a price" price))
  | cells -> Right (number, Printf.sprintf "%d cells" (List.length cells))
  | exception Failure why -> Right (number, why)

let width text = String.fold_left text ~init:0 ~f:(fun n c -> if Char.code c land 0xC0 = 0x80 then n else n + 1)

let pad ?(fill = ' ') ~align ~to_:columns text =
  let gap = String.make (columns - width text) fill in
  match align with Left -> text ^ gap | Right -> gap ^ text

let print_table ~columns rows =
  let titles, aligns = List.split columns in
  let widths = List.fold_left rows ~init:(List.map titles ~f:width) ~f:(List.map2 ~f:(fun w cell -> max w (width cell))) in
  let print ?fill cells =
    List.map2 (List.combine widths aligns) cells ~f:(fun (to_, align) -> pad ?fill ~to_ ~align)
    |> String.concat ~sep:" | " |> print_endline
  in
  print titles;
  print ~fill:'-' (List.map titles ~f:(Fun.const ""));
  List.iter rows ~f:print

let () =
  ignore (read_line ());
  let sales, problems = In_channel.input_lines stdin |> List.mapi ~f:(fun i -> sale_of_line (i + 2)) |> List.partition_map ~f:Fun.id in
  let by_region = Hashtbl.create 8 in
  List.iter sales ~f:(fun sale -> Hashtbl.add by_region ~key:sale.region ~data:sale);
  let revenue { units; price; _ } = float units *. price in
  let total = List.fold_left ~init:0. ~f:(fun sum sale -> sum +. revenue sale) in
  List.of_seq (Hashtbl.to_seq_keys by_region)
  |> List.sort_uniq ~cmp:String.compare
  |> List.map ~f:(fun region ->
       let own = Hashtbl.find_all by_region region in
       let best = List.hd (List.stable_sort own ~cmp:(fun a b -> Float.compare (revenue b) (revenue a))) in
       Printf.[ region; best.item; sprintf "%.2f" (total own); sprintf "%.1f%%" (100. *. total own /. total sales) ])
  |> print_table ~columns:[ ("region", Left); ("best item", Left); ("revenue", Right); ("share", Right) ];
  List.iter problems ~f:(fun (line, why) -> Printf.printf "line %d: %s\n" line why);
  exit (List.length problems)
