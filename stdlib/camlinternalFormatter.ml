(* What Format can ask of any formatter, whatever its output. CamlinternalLayout breaks the lines. *)

module Layout = CamlinternalLayout
open Layout

type formatter = Layout.t

(* Boxes *)

let pp_open_box formatter indent = Layout.open_box formatter Structural indent

let pp_open_hbox formatter () = Layout.open_box formatter Horizontal 0

let pp_open_vbox formatter indent = Layout.open_box formatter Vertical indent

let pp_open_hvbox formatter indent = Layout.open_box formatter Consistent indent

let pp_open_hovbox formatter indent = Layout.open_box formatter Packed indent

let pp_close_box formatter () = Layout.close_box formatter

(* Text *)

let ascii_width _ ~pos:_ ~len = len

let utf_8_scalar_width text ~pos ~len =
  let count = ref 0 and position = ref pos in
  while !position < pos + len do
    incr count;
    if text.[!position] < '\x80' then incr position
    else position := !position + Uchar.utf_decode_length (String.get_utf_8_uchar text !position)
  done;
  !count

let pp_print_as formatter width text = emit formatter (Text text) ~width

let pp_print_string formatter text = emit formatter (Text text) ~width:(width_of formatter text)

let pp_print_substring_as ~pos ~len formatter width text = emit formatter (Slice (text, pos, len)) ~width

let pp_print_substring ~pos ~len formatter text =
  pp_print_substring_as ~pos ~len formatter (formatter.output.out_width text ~pos ~len) text

let pp_print_bytes formatter bytes = pp_print_string formatter (Bytes.to_string bytes)

let pp_print_int formatter n = pp_print_string formatter (string_of_int n)

let pp_print_float formatter x = pp_print_string formatter (string_of_float x)

let pp_print_bool formatter truth = pp_print_string formatter (string_of_bool truth)

let pp_print_char formatter char = pp_print_as formatter 1 (String.make 1 char)

let pp_print_nothing _ () = ()

(* Breaks *)

let pp_print_custom_break formatter ~fits ~breaks =
  let before, spaces, after = fits in
  let width = width_of formatter before + spaces + width_of formatter after in
  break formatter (Break { on_same_line = fits; on_new_line = breaks }) ~width

let pp_print_break formatter spaces offset =
  break formatter (Break { on_same_line = ("", spaces, ""); on_new_line = ("", offset, "") }) ~width:spaces

let pp_print_space formatter () = pp_print_break formatter 1 0

let pp_print_cut formatter () = pp_print_break formatter 0 0

let pp_force_newline formatter () = emit formatter Newline ~width:0

let pp_print_if_newline formatter () = emit formatter Skip_unless_newline ~width:0

let pp_print_flush formatter () =
  finish formatter ~newline:false;
  formatter.output.out_flush ()

let pp_print_newline formatter () =
  finish formatter ~newline:true;
  formatter.output.out_flush ()

(* Geometry *)

type geometry = { max_indent : int; margin : int }

let pp_infinity = endless

let pp_get_margin (formatter : formatter) () = formatter.margin

let pp_get_max_indent (formatter : formatter) () = formatter.max_indent

let pp_set_max_indent (formatter : formatter) column =
  if column > 1 && column < formatter.margin then begin
    formatter.max_indent <- column;
    formatter.min_room <- formatter.margin - column;
    restart formatter
  end

let pp_set_margin (formatter : formatter) margin =
  if margin >= 1 then begin
    let margin = min margin (endless - 1) in
    formatter.margin <- margin;
    pp_set_max_indent formatter
      (if formatter.max_indent <= margin then formatter.max_indent else max (margin - formatter.min_room) (margin / 2))
  end

let geometry_problem { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else if margin >= endless then Some "margin >= pp_infinity"
  else None

let check_geometry geometry = geometry_problem geometry = None

let apply_geometry formatter { max_indent; margin } =
  pp_set_margin formatter margin;
  pp_set_max_indent formatter max_indent

let pp_set_geometry formatter ~max_indent ~margin =
  match geometry_problem { max_indent; margin } with
  | Some problem -> invalid_arg ("Format.pp_set_geometry: " ^ problem)
  | None -> apply_geometry formatter { max_indent; margin }

let pp_safe_set_geometry formatter ~max_indent ~margin =
  if check_geometry { max_indent; margin } then apply_geometry formatter { max_indent; margin }

let pp_get_geometry (formatter : formatter) () = { max_indent = formatter.max_indent; margin = formatter.margin }

let pp_update_geometry formatter change = apply_geometry formatter (change (pp_get_geometry formatter ()))

let pp_set_max_boxes formatter count = if count > 1 then formatter.max_boxes <- count

let pp_get_max_boxes formatter () = formatter.max_boxes

let pp_over_max_boxes formatter () = formatter.depth = formatter.max_boxes

let pp_set_ellipsis_text formatter text = formatter.ellipsis <- text

let pp_get_ellipsis_text formatter () = formatter.ellipsis

(* Tabulation *)

let pp_open_tbox formatter () = open_table formatter

let pp_close_tbox formatter () = close_table formatter

let pp_set_tab formatter () = emit formatter Tab_stop ~width:0

let pp_print_tbreak formatter spaces offset = break formatter (Tab_break (spaces, offset)) ~width:spaces

let pp_print_tab formatter () = pp_print_tbreak formatter 0 0

(* Tags *)

let pp_open_stag = open_tag

let pp_close_stag formatter () = close_tag formatter

let pp_set_print_tags formatter enabled = formatter.prints_tags <- enabled

let pp_set_mark_tags formatter enabled = formatter.marks_tags <- enabled

let pp_set_tags formatter enabled =
  pp_set_print_tags formatter enabled;
  pp_set_mark_tags formatter enabled

let pp_get_print_tags formatter () = formatter.prints_tags

let pp_get_mark_tags formatter () = formatter.marks_tags

let pp_set_formatter_stag_functions formatter handlers = formatter.handlers <- handlers

let pp_get_formatter_stag_functions formatter () = formatter.handlers

(* Printers for common types *)

let pp_print_iter ?(pp_sep = pp_print_cut) iterate print formatter collection =
  let is_first = ref true in
  iterate
    (fun element ->
      if !is_first then is_first := false else pp_sep formatter ();
      print formatter element)
    collection

let pp_print_list ?pp_sep print formatter list = pp_print_iter ?pp_sep List.iter print formatter list

let pp_print_array ?pp_sep print formatter array = pp_print_iter ?pp_sep Array.iter print formatter array

let pp_print_seq ?pp_sep print formatter sequence = pp_print_iter ?pp_sep Seq.iter print formatter sequence

let pp_print_option ?(none = pp_print_nothing) print formatter = function
  | None -> none formatter ()
  | Some value -> print formatter value

let pp_print_result ~ok ~error formatter = function
  | Ok value -> ok formatter value
  | Error problem -> error formatter problem

let pp_print_either ~left ~right formatter = function
  | Either.Left value -> left formatter value
  | Either.Right value -> right formatter value

let pp_print_text formatter text =
  let start = ref 0 in
  let print_word stop =
    pp_print_substring ~pos:!start ~len:(stop - !start) formatter text;
    start := stop + 1
  in
  for position = 0 to String.length text - 1 do
    match text.[position] with
    | ' ' -> print_word position; pp_print_space formatter ()
    | '\n' -> print_word position; pp_force_newline formatter ()
    | _ -> ()
  done;
  if !start < String.length text then print_word (String.length text)
