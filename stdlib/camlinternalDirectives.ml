(* The small languages inside Format's format strings: box labels, and the flowing text of [format_text]. *)

open CamlinternalLayout

let without_brackets label = if String.length label < 2 then label else String.sub label 1 (String.length label - 2)

(* The first position from [position] on whose character fails [test]. *)
let rec skip test text position =
  if position < String.length text && test text.[position] then skip test text (position + 1) else position

let is_blank char = char = ' ' || char = '\t'

(* The style and indentation that a label such as ["hov 2"] asks for. Either may be missing. *)
let box_of_label label =
  let invalid () = failwith ("invalid box description \"" ^ String.escaped label ^ "\"") in
  let name_start = skip is_blank label 0 in
  let name_end = skip (fun char -> char >= 'a' && char <= 'z') label name_start in
  let number_start = skip is_blank label name_end in
  let number_end = skip (fun char -> char = '-' || (char >= '0' && char <= '9')) label number_start in
  if skip is_blank label number_end < String.length label then invalid ();
  let style =
    match String.sub label name_start (name_end - name_start) with
    | "" | "b" -> Structural
    | "h" -> Horizontal
    | "v" -> Vertical
    | "hv" -> Consistent
    | "hov" -> Packed
    | _ -> invalid ()
  in
  if number_start = number_end then (style, 0)
  else
    match int_of_string_opt (String.sub label number_start (number_end - number_start)) with
    | Some indent -> (style, indent)
    | None -> invalid ()

(* What stands for a run of spaces and line feeds. *)
let hint_for run =
  match String.fold_left (fun count char -> if char = '\n' then count + 1 else count) 0 run with
  | (0 | 1) as newlines ->
    let spaces = max 1 (String.length run - newlines) in
    if spaces = 1 then "@ " else "@;<" ^ string_of_int spaces ^ " 0>"
  | newlines -> String.concat "" (List.init newlines (fun _ -> "@\n"))

(* The position after the conversion or directive at [start]: white space inside one is not text. *)
let sequence_end source start =
  let size = String.length source in
  let after char from =
    match String.index_from_opt source (min from size) char with
    | Some position -> position + 1
    | None -> start + 2
  in
  let is_at position chars = position < size && String.contains chars source.[position] in
  let has_amounts from = is_at (skip (String.contains " -0123456789") source from) ">" in
  if source.[start] = '%' then
    let letter = skip (String.contains "_-+ #.*0123456789") source (start + 1) in
    if is_at letter "[" then after ']' (letter + if is_at (letter + 1) "^" then 3 else 2) else letter + 1
  else if is_at (start + 1) "%" then start + 1
  else if is_at (start + 1) "[{" && is_at (start + 2) "<" then after '>' start
  else if is_at (start + 1) ";" && is_at (start + 2) "<" && has_amounts (start + 3) then after '>' start
  else if is_at (start + 1) "<" && has_amounts (start + 2) then after '>' start
  else min size (start + 2)

(* Rewrites the source of a format so that its white space becomes break hints, and its blank lines forced ones. *)
let flow_text source =
  let rec flow flowed start =
    let part stop = String.sub source start (stop - start) in
    if start >= String.length source then flowed
    else
      match source.[start] with
      | ' ' | '\n' ->
        let stop = skip (String.contains " \n") source start in
        flow (flowed ^ hint_for (part stop)) stop
      | '%' | '@' ->
        let stop = sequence_end source start in
        flow (flowed ^ part stop) stop
      | _ ->
        let stop = skip (fun char -> not (String.contains " \n%@" char)) source start in
        flow (flowed ^ part stop) stop
  in
  flow "" 0
