(* Formatters joined to their outputs and to format strings. CamlinternalFormatter has the operations on one. *)

include CamlinternalFormatter
open Layout

type stag = Layout.stag = ..

type tag = string

type stag += String_tag of tag

type formatter_out_functions = Layout.output = {
  out_string : string -> int -> int -> unit;
  out_width : string -> pos:int -> len:int -> int;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type formatter_stag_functions = Layout.tag_handlers = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

(* Default tags *)

let markup opener = function
  | String_tag name -> opener ^ name ^ ">"
  | _ -> ""

let markup_handlers =
  { mark_open_stag = markup "<"; mark_close_stag = markup "</"; print_open_stag = ignore; print_close_stag = ignore }

(* Output *)

let pp_set_formatter_out_functions formatter output = formatter.output <- output

let pp_get_formatter_out_functions formatter () = formatter.output

let pp_set_formatter_output_functions formatter out_string out_flush =
  formatter.output <- { formatter.output with out_string; out_flush }

let pp_get_formatter_output_functions formatter () = (formatter.output.out_string, formatter.output.out_flush)

let blanks = String.make 80 ' '

(* Sends new lines and spaces through whatever [out_string] the formatter has when they are written. *)
let write_layout_as_text formatter =
  let rec out_spaces count =
    if count > 0 then begin
      formatter.output.out_string blanks 0 (min count (String.length blanks));
      out_spaces (count - String.length blanks)
    end
  in
  let out_newline () = write formatter "\n" in
  formatter.output <- { formatter.output with out_newline; out_spaces; out_indent = out_spaces }

let pp_set_formatter_out_channel formatter channel =
  pp_set_formatter_output_functions formatter (output_substring channel) (fun () -> flush channel);
  write_layout_as_text formatter

let formatter_of_out_functions output = create output markup_handlers

let make_formatter out_string out_flush =
  let out_width = utf_8_scalar_width in
  let formatter =
    formatter_of_out_functions
      { out_string; out_width; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore }
  in
  write_layout_as_text formatter;
  formatter

let formatter_of_out_channel channel = make_formatter (output_substring channel) (fun () -> flush channel)

let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore

let std_formatter = formatter_of_out_channel stdout

let err_formatter = formatter_of_out_channel stderr

let stdbuf = Buffer.create 512

let str_formatter = formatter_of_buffer stdbuf

(* Formatters for each domain *)

module Local = CamlinternalDomain

(* It keeps its text until it is flushed, so that the output of domains is not mixed. *)
let buffered_formatter out_string out_flush =
  let buffer = Buffer.create 512 in
  make_formatter (Buffer.add_substring buffer) (fun () ->
    let text = Buffer.contents buffer in
    Buffer.clear buffer;
    out_string text 0 (String.length text);
    out_flush ())

let make_synchronized_formatter out_string out_flush =
  Domain.DLS.new_key (fun () -> buffered_formatter out_string out_flush)

let synchronized_formatter_of_out_channel channel =
  make_synchronized_formatter (output_substring channel) (fun () -> flush channel)

let per_domain in_main make =
  let key = Local.new_key make in
  fun () -> if !Local.current == Local.main then in_main else Local.get key

let flushed_at_domain_exit channel () =
  let formatter = buffered_formatter (output_substring channel) (fun () -> flush channel) in
  Local.at_exit (pp_print_flush formatter);
  formatter

let get_std_formatter = per_domain std_formatter (flushed_at_domain_exit stdout)

let get_err_formatter = per_domain err_formatter (flushed_at_domain_exit stderr)

let get_stdbuf = per_domain stdbuf (fun () -> Buffer.create 512)

let get_str_formatter = per_domain str_formatter (fun () -> formatter_of_buffer (get_stdbuf ()))

let drain formatter buffer =
  finish formatter ~newline:false;
  let text = Buffer.contents buffer in
  Buffer.reset buffer;
  text

let flush_str_formatter () = drain (get_str_formatter ()) (get_stdbuf ())

let () =
  at_exit (fun () ->
    pp_print_flush std_formatter ();
    pp_print_flush err_formatter ())

(* Symbolic output *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = { mutable latest_first : symbolic_output_item list }

let make_symbolic_output_buffer () = { latest_first = [] }

let clear_symbolic_output_buffer buffer = buffer.latest_first <- []

let get_symbolic_output_buffer buffer = List.rev buffer.latest_first

let flush_symbolic_output_buffer buffer =
  let items = get_symbolic_output_buffer buffer in
  clear_symbolic_output_buffer buffer;
  items

let add_symbolic_output_item buffer item = buffer.latest_first <- item :: buffer.latest_first

let formatter_of_symbolic_output_buffer buffer =
  let record = add_symbolic_output_item buffer in
  formatter_of_out_functions
    {
      out_string = (fun text start count -> record (Output_string (String.sub text start count)));
      out_width = utf_8_scalar_width;
      out_flush = (fun () -> record Output_flush);
      out_newline = (fun () -> record Output_newline);
      out_spaces = (fun count -> record (Output_spaces count));
      out_indent = (fun count -> record (Output_indent count));
    }

(* Format strings *)

module Directives = CamlinternalDirectives

let format_text format = CamlinternalFormat.cast (Directives.flow_text (string_of_format format))

(* Where a format's pieces go. *)
type target = {
  formatter : formatter;
  declared_width : int option; (* From an [@<n>] just before. *)
  label : (Buffer.t * target) option; (* While a label is computed: its text, and the target that awaits it. *)
}

let target_of formatter = { formatter; declared_width = None; label = None }

let plain target = if target.declared_width == None then target else { target with declared_width = None }

let print_piece target text =
  (match target.declared_width with
   | None -> pp_print_string target.formatter text
   | Some width -> pp_print_as target.formatter width text);
  plain target

let obey_mark formatter = function
  | ']' -> pp_close_box formatter ()
  | '}' -> pp_close_stag formatter ()
  | '?' -> pp_print_flush formatter ()
  | '.' -> pp_print_newline formatter ()
  | '\n' -> pp_force_newline formatter ()
  | ('@' | '%') as char -> pp_print_char formatter char
  | char ->
    pp_print_char formatter '@';
    pp_print_char formatter char

let open_labelled formatter bracket label =
  let inside = Directives.without_brackets label in
  if bracket = '{' then pp_open_stag formatter (String_tag inside)
  else
    let style, indent = Directives.box_of_label inside in
    Layout.open_box formatter style indent

let obey target source (directive : CamlinternalFormat.directive) =
  let target = plain target and formatter = target.formatter in
  match (directive, target.label) with
  | Mark, _ -> obey_mark formatter source.[1]; target
  | Break (spaces, offset), _ -> pp_print_break formatter spaces offset; target
  | Open_box label, _ -> open_labelled formatter '[' label; target
  | Open_tag label, _ -> open_labelled formatter '{' label; target
  | Size width, _ -> { target with declared_width = Some width }
  | Label_start, _ ->
    let buffer = Buffer.create 0 in
    { (target_of (formatter_of_buffer buffer)) with label = Some (buffer, target) }
  | Label_end bracket, Some (buffer, outer) -> open_labelled outer.formatter bracket (drain formatter buffer); outer
  | Label_end _, None -> assert false

let formatter_device : target CamlinternalFormat.device =
  {
    text = print_piece;
    call = (fun target printer -> ignore (printer (CamlinternalFormat.cast target.formatter)); plain target);
    flush = (fun target -> pp_print_flush target.formatter (); plain target);
    directive = obey;
  }

(* For [sprintf], whose printers take unit and give a string. *)
let string_device =
  let call target printer = print_piece target CamlinternalFormat.(cast (printer (cast ()))) in
  { formatter_device with call }

let kfprintf continue formatter format =
  CamlinternalFormat.kprint (fun _ -> continue formatter) formatter_device (target_of formatter) format

let fprintf formatter format = CamlinternalFormat.kprint ignore formatter_device (target_of formatter) format

let printf format = fprintf (get_std_formatter ()) format

let eprintf format = fprintf (get_err_formatter ()) format

let ikfprintf = CamlinternalFormat.kignore

let ifprintf formatter format = ikfprintf ignore formatter format

(* Takes the format's arguments, and gives [continue] a function that prints them. *)
let delay device continue format =
  let { CamlinternalFormat.pieces; arity; _ } = CamlinternalFormat.parse format in
  CamlinternalFormat.collect arity (fun arguments ->
    continue (fun formatter -> ignore (CamlinternalFormat.print device (target_of formatter) pieces arguments)))

let render print =
  let buffer = Buffer.create 512 in
  let formatter = formatter_of_buffer buffer in
  print formatter;
  drain formatter buffer

let kdprintf continue format = delay formatter_device continue format

let dprintf format = kdprintf (fun print -> print) format

let kasprintf continue format = delay formatter_device (fun print -> continue (render print)) format

let asprintf format = delay formatter_device render format

let ksprintf continue format = delay string_device (fun print -> continue (render print)) format

let sprintf format = delay string_device render format

(* The standard formatter *)

let print_substring ~pos ~len text = pp_print_substring ~pos ~len (get_std_formatter ()) text

let print_substring_as ~pos ~len width text = pp_print_substring_as ~pos ~len (get_std_formatter ()) width text

let open_box indent = pp_open_box (get_std_formatter ()) indent

let close_box () = pp_close_box (get_std_formatter ()) ()

let open_hbox () = pp_open_hbox (get_std_formatter ()) ()

let open_vbox indent = pp_open_vbox (get_std_formatter ()) indent

let open_hvbox indent = pp_open_hvbox (get_std_formatter ()) indent

let open_hovbox indent = pp_open_hovbox (get_std_formatter ()) indent

let print_string text = pp_print_string (get_std_formatter ()) text

let print_bytes bytes = pp_print_bytes (get_std_formatter ()) bytes

let print_as width text = pp_print_as (get_std_formatter ()) width text

let print_int n = pp_print_int (get_std_formatter ()) n

let print_float x = pp_print_float (get_std_formatter ()) x

let print_char char = pp_print_char (get_std_formatter ()) char

let print_bool truth = pp_print_bool (get_std_formatter ()) truth

let print_space () = pp_print_space (get_std_formatter ()) ()

let print_cut () = pp_print_cut (get_std_formatter ()) ()

let print_break spaces offset = pp_print_break (get_std_formatter ()) spaces offset

let force_newline () = pp_force_newline (get_std_formatter ()) ()

let print_if_newline () = pp_print_if_newline (get_std_formatter ()) ()

let print_flush () = pp_print_flush (get_std_formatter ()) ()

let print_newline () = pp_print_newline (get_std_formatter ()) ()

let set_margin margin = pp_set_margin (get_std_formatter ()) margin

let get_margin () = pp_get_margin (get_std_formatter ()) ()

let set_max_indent column = pp_set_max_indent (get_std_formatter ()) column

let get_max_indent () = pp_get_max_indent (get_std_formatter ()) ()

let set_geometry ~max_indent ~margin = pp_set_geometry (get_std_formatter ()) ~max_indent ~margin

let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry (get_std_formatter ()) ~max_indent ~margin

let update_geometry change = pp_update_geometry (get_std_formatter ()) change

let get_geometry () = pp_get_geometry (get_std_formatter ()) ()

let set_max_boxes count = pp_set_max_boxes (get_std_formatter ()) count

let get_max_boxes () = pp_get_max_boxes (get_std_formatter ()) ()

let over_max_boxes () = pp_over_max_boxes (get_std_formatter ()) ()

let open_tbox () = pp_open_tbox (get_std_formatter ()) ()

let close_tbox () = pp_close_tbox (get_std_formatter ()) ()

let set_tab () = pp_set_tab (get_std_formatter ()) ()

let print_tab () = pp_print_tab (get_std_formatter ()) ()

let print_tbreak spaces offset = pp_print_tbreak (get_std_formatter ()) spaces offset

let set_ellipsis_text text = pp_set_ellipsis_text (get_std_formatter ()) text

let get_ellipsis_text () = pp_get_ellipsis_text (get_std_formatter ()) ()

let open_stag tag = pp_open_stag (get_std_formatter ()) tag

let close_stag () = pp_close_stag (get_std_formatter ()) ()

let set_tags enabled = pp_set_tags (get_std_formatter ()) enabled

let set_print_tags enabled = pp_set_print_tags (get_std_formatter ()) enabled

let set_mark_tags enabled = pp_set_mark_tags (get_std_formatter ()) enabled

let get_print_tags () = pp_get_print_tags (get_std_formatter ()) ()

let get_mark_tags () = pp_get_mark_tags (get_std_formatter ()) ()

let set_formatter_out_channel channel = pp_set_formatter_out_channel (get_std_formatter ()) channel

let set_formatter_output_functions write flush = pp_set_formatter_output_functions (get_std_formatter ()) write flush

let get_formatter_output_functions () = pp_get_formatter_output_functions (get_std_formatter ()) ()

let set_formatter_out_functions output = pp_set_formatter_out_functions (get_std_formatter ()) output

let get_formatter_out_functions () = pp_get_formatter_out_functions (get_std_formatter ()) ()

let set_formatter_stag_functions handlers = pp_set_formatter_stag_functions (get_std_formatter ()) handlers

let get_formatter_stag_functions () = pp_get_formatter_stag_functions (get_std_formatter ()) ()
