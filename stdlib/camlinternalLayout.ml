(* The line breaker behind Format, after Oppen, "Prettyprinting" (TOPLAS 2(4), 1980).

   Whether a break starts a new line depends on what follows it, so items wait in a queue. The extent of a box is its
   width on one line; that of a break runs to the next break or to the end of its box. An item leaves the queue once
   its extent is known, or once more is waiting than the line can hold, when it counts as endless. With 8 columns left:

     [ aaa <break> bbb <break> cc ]     the box is 10 wide and does not fit
                                        the first break is 4 wide, 5 columns are left: a space
                                        the second is 3 wide, 1 column is left: a new line

   So at most about a line is held back, however long the document. *)

type stag = ..

type output = {
  out_string : string -> int -> int -> unit;
  out_width : string -> pos:int -> len:int -> int;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type tag_handlers = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

(* Which breaks of a box start a new line. *)
type style =
  | Horizontal (* None. *)
  | Vertical (* All. *)
  | Consistent (* All, unless the whole box fits. *)
  | Packed (* Those whose extent does not fit. *)
  | Structural (* As [Packed], and those that would reduce the indentation. *)

(* Text before, an amount of space, text after. *)
type gap = string * int * string

(* Columns, in increasing order. *)
type tab_stops = int list ref

type item =
  | Text of string
  | Slice of string * int * int
  | Box_start of style * int
  | Box_end
  | Break of { on_same_line : gap; on_new_line : gap }
  | Newline
  | Skip_unless_newline
  | Table_start
  | Table_end
  | Tab_stop
  | Tab_break of int * int
  | Tag_start of stag
  | Tag_end

type entry = {
  item : item;
  width : int;
  mutable extent : int; (* Negative until it is known: minus the width queued before this entry. *)
  mutable next : entry option;
}

(* A box being printed. [room] is the width from its indentation to the margin. *)
type box = { style : style; room : int }

type t = {
  mutable output : output;
  mutable handlers : tag_handlers;
  mutable margin : int;
  mutable max_indent : int;
  mutable min_room : int;
  mutable max_boxes : int;
  mutable ellipsis : string;
  mutable prints_tags : bool;
  mutable marks_tags : bool;
  (* The side that takes items in. *)
  mutable last : entry option;
  mutable width_queued : int;
  mutable unmeasured : (entry * int) list; (* Open boxes and their latest breaks, with [width_queued] after each. *)
  mutable depth : int;
  mutable printed_tags : stag list;
  (* The side that prints them. *)
  mutable first : entry option;
  mutable width_printed : int;
  mutable room_left : int;
  mutable indentation : int;
  mutable at_line_start : bool;
  mutable boxes : box list;
  mutable tables : tab_stops list;
  mutable marked_tags : stag list;
}

let endless = 1000000010

let width_of printer text = printer.output.out_width text ~pos:0 ~len:(String.length text)

let take_first printer entry =
  printer.first <- entry.next;
  if entry.next == None then printer.last <- None

(* Printing *)

let write printer text = printer.output.out_string text 0 (String.length text)

let write_text printer text start count ~width =
  printer.room_left <- printer.room_left - width;
  printer.output.out_string text start count;
  printer.at_line_start <- false

let write_gap_text printer text =
  if String.length text > 0 then write_text printer text 0 (String.length text) ~width:(width_of printer text)

let continue_line printer (before, spaces, after) =
  write_gap_text printer before;
  printer.room_left <- printer.room_left - spaces;
  printer.output.out_spaces spaces;
  write_gap_text printer after

let start_line printer ~room (before, offset, after) =
  write_gap_text printer before;
  printer.output.out_newline ();
  printer.at_line_start <- true;
  printer.indentation <- min printer.max_indent (printer.margin - room + offset);
  printer.room_left <- printer.margin - printer.indentation;
  printer.output.out_indent printer.indentation;
  write_gap_text printer after

let no_gap = ("", 0, "")

let column printer = printer.margin - printer.room_left

let enter_box printer style indent ~extent =
  (* A box may not start beyond [max_indent]: it goes to a new line, if the enclosing box allows one. *)
  (if column printer > printer.max_indent then
     match printer.boxes with
     | [] -> printer.output.out_newline ()
     | { style; room } :: _ -> if room > printer.room_left && style <> Horizontal then start_line printer ~room no_gap);
  let style = if style <> Vertical && extent <= printer.room_left then Horizontal else style in
  printer.boxes <- { style; room = printer.room_left - indent } :: printer.boxes

let breaks_line printer { style; room } (before, offset, _) ~extent =
  let overflows = extent + (if String.length before = 0 then 0 else width_of printer before) > printer.room_left in
  match style with
  | Horizontal -> false
  | Vertical | Consistent -> true
  | Packed -> overflows
  | Structural -> (not printer.at_line_start) && (overflows || printer.indentation > printer.margin - room + offset)

let rec with_stop stop = function
  | earlier :: rest when (earlier : int) <= stop -> earlier :: with_stop stop rest
  | later -> stop :: later

(* Moves to the next tab stop or, past the last, to the first one on a new line. *)
let move_to_stop printer stops ~spaces ~offset =
  let here = column printer in
  let rec next_stop ~wrapped = function
    | [] -> wrapped
    | stop :: later -> if stop >= here then stop else next_stop ~wrapped later
  in
  let stop =
    match stops with
    | [] -> here
    | first :: _ -> next_stop ~wrapped:first stops
  in
  if stop >= here then continue_line printer ("", stop - here + spaces, "")
  else start_line printer ~room:printer.margin ("", stop + offset, "")

let skip_next printer =
  match printer.first with
  | None -> ()
  | Some entry ->
    take_first printer entry;
    printer.width_printed <- printer.width_printed - entry.width;
    printer.room_left <- printer.room_left + entry.extent

let without_top = function
  | [] -> []
  | _ :: rest -> rest

let print_item printer item ~extent =
  match (item, printer.boxes, printer.tables) with
  | Text text, _, _ -> write_text printer text 0 (String.length text) ~width:extent
  | Slice (text, start, count), _, _ -> write_text printer text start count ~width:extent
  | Box_start (style, indent), _, _ -> enter_box printer style indent ~extent
  | Box_end, boxes, _ -> printer.boxes <- without_top boxes
  | Break { on_same_line; on_new_line }, box :: _, _ ->
    if breaks_line printer box on_new_line ~extent then start_line printer ~room:box.room on_new_line
    else continue_line printer on_same_line
  | Newline, box :: _, _ -> start_line printer ~room:box.room no_gap
  | Newline, [], _ -> printer.output.out_newline ()
  | Skip_unless_newline, _, _ -> if printer.indentation <> column printer then skip_next printer
  | Table_start, _, tables -> printer.tables <- ref [] :: tables
  | Table_end, _, tables -> printer.tables <- without_top tables
  | Tab_stop, _, stops :: _ -> stops := with_stop (column printer) !stops
  | Tab_break (spaces, offset), _, stops :: _ -> move_to_stop printer !stops ~spaces ~offset
  | Tag_start tag, _, _ ->
    write printer (printer.handlers.mark_open_stag tag);
    printer.marked_tags <- tag :: printer.marked_tags
  | Tag_end, _, _ -> (
    match printer.marked_tags with
    | [] -> ()
    | tag :: outer ->
      printer.marked_tags <- outer;
      write printer (printer.handlers.mark_close_stag tag))
  | Break _, [], _ | (Tab_stop | Tab_break _), _, [] -> ()

let rec print_ready printer =
  match printer.first with
  | Some entry when entry.extent >= 0 || printer.width_queued - printer.width_printed >= printer.room_left ->
    take_first printer entry;
    print_item printer entry.item ~extent:(if entry.extent >= 0 then entry.extent else endless);
    printer.width_printed <- printer.width_printed + entry.width;
    print_ready printer
  | _ -> ()

(* Measuring *)

let enqueue printer entry =
  let link = Some entry in
  (match printer.last with
   | None -> printer.first <- link
   | Some last -> last.next <- link);
  printer.last <- link;
  printer.width_queued <- printer.width_queued + entry.width

let add printer item ~width = enqueue printer { item; width; extent = width; next = None }

let is_break = function
  | Break _ | Tab_break _ -> true
  | _ -> false

(* Ends the extent of the innermost unmeasured entry, if it is a break or a box as [break] asks. *)
let measure printer ~break =
  match printer.unmeasured with
  | [] -> ()
  | (_, queued) :: _ when queued < printer.width_printed ->
    (* It has been printed already, and so has everything beneath it. *)
    printer.unmeasured <- []
  | (entry, _) :: outer ->
    if is_break entry.item = break then begin
      entry.extent <- entry.extent + printer.width_queued;
      printer.unmeasured <- outer
    end

let add_unmeasured printer item ~width =
  let entry = { item; width; extent = -printer.width_queued; next = None } in
  enqueue printer entry;
  if is_break item then measure printer ~break:true;
  printer.unmeasured <- (entry, printer.width_queued) :: printer.unmeasured

let add_and_print printer item ~width =
  add printer item ~width;
  print_ready printer

(* Boxes nested deeper than [max_boxes] are elided, with all that they hold. *)
let is_visible printer = printer.depth < printer.max_boxes

let emit printer item ~width = if is_visible printer then add_and_print printer item ~width

let break printer item ~width = if is_visible printer then add_unmeasured printer item ~width

let open_box printer style indent =
  printer.depth <- printer.depth + 1;
  if is_visible printer then add_unmeasured printer (Box_start (style, indent)) ~width:0
  else if printer.depth = printer.max_boxes then
    add_and_print printer (Text printer.ellipsis) ~width:(width_of printer printer.ellipsis)

let close_box printer =
  if printer.depth > 1 then begin
    if is_visible printer then begin
      add printer Box_end ~width:0;
      measure printer ~break:true;
      measure printer ~break:false
    end;
    printer.depth <- printer.depth - 1
  end

let open_table printer =
  printer.depth <- printer.depth + 1;
  emit printer Table_start ~width:0

let close_table printer =
  if printer.depth > 1 && is_visible printer then begin
    add_and_print printer Table_end ~width:0;
    printer.depth <- printer.depth - 1
  end

let open_tag printer tag =
  if printer.prints_tags then begin
    printer.printed_tags <- tag :: printer.printed_tags;
    printer.handlers.print_open_stag tag
  end;
  if printer.marks_tags then add printer (Tag_start tag) ~width:0

let close_tag printer =
  if printer.marks_tags then add printer Tag_end ~width:0;
  match printer.printed_tags with
  | tag :: outer when printer.prints_tags ->
    printer.printed_tags <- outer;
    printer.handlers.print_close_stag tag
  | _ -> ()

(* Starting and ending a document *)

(* Drops whatever is waiting, and opens the outermost box. The totals start at 1 to keep unknown extents negative. *)
let restart printer =
  printer.first <- None;
  printer.last <- None;
  printer.width_queued <- 1;
  printer.width_printed <- 1;
  printer.unmeasured <- [];
  printer.depth <- 0;
  printer.printed_tags <- [];
  printer.marked_tags <- [];
  printer.boxes <- [];
  printer.tables <- [];
  printer.indentation <- 0;
  printer.room_left <- printer.margin;
  open_box printer Packed 0

let rec close_tags printer = function
  | [] -> ()
  | _ :: outer ->
    close_tag printer;
    close_tags printer outer

let finish printer ~newline =
  close_tags printer printer.printed_tags;
  while printer.depth > 1 do close_box printer done;
  printer.width_queued <- endless;
  print_ready printer;
  if newline then printer.output.out_newline ();
  restart printer

let create output handlers =
  let printer =
    {
      output;
      handlers;
      margin = 78;
      max_indent = 68;
      min_room = 10;
      max_boxes = max_int;
      ellipsis = ".";
      prints_tags = false;
      marks_tags = false;
      last = None;
      width_queued = 1;
      unmeasured = [];
      depth = 0;
      printed_tags = [];
      first = None;
      width_printed = 1;
      room_left = 78;
      indentation = 0;
      at_line_start = true;
      boxes = [];
      tables = [];
      marked_tags = [];
    }
  in
  open_box printer Packed 0;
  printer
