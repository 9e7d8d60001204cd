(** Pretty-printing: text in nested boxes, with hints of where lines may break. *)

type formatter

(** Opens a box, with an indentation, that breaks where needed and where that reduces the indentation. *)
val pp_open_box : formatter -> int -> unit

(** [pp_open_box] on [std_formatter]. *)
val open_box : int -> unit

(** Closes the innermost box. *)
val pp_close_box : formatter -> unit -> unit

(** [pp_close_box] on [std_formatter]. *)
val close_box : unit -> unit

(** Opens a box that never breaks. *)
val pp_open_hbox : formatter -> unit -> unit

(** [pp_open_hbox] on [std_formatter]. *)
val open_hbox : unit -> unit

(** Opens a box, with an indentation, that breaks at every hint. *)
val pp_open_vbox : formatter -> int -> unit

(** [pp_open_vbox] on [std_formatter]. *)
val open_vbox : int -> unit

(** Opens a box, with an indentation, that breaks at every hint unless it fits on the line. *)
val pp_open_hvbox : formatter -> int -> unit

(** [pp_open_hvbox] on [std_formatter]. *)
val open_hvbox : int -> unit

(** Opens a box, with an indentation, that breaks only where needed. *)
val pp_open_hovbox : formatter -> int -> unit

(** [pp_open_hovbox] on [std_formatter]. *)
val open_hovbox : int -> unit

(** Prints a string. *)
val pp_print_string : formatter -> string -> unit

(** [pp_print_string] on [std_formatter]. *)
val print_string : string -> unit

(** Prints part of a string. *)
val pp_print_substring : pos:int -> len:int -> formatter -> string -> unit

(** [pp_print_substring] on [std_formatter]. *)
val print_substring : pos:int -> len:int -> string -> unit

(** Prints bytes. *)
val pp_print_bytes : formatter -> bytes -> unit

(** [pp_print_bytes] on [std_formatter]. *)
val print_bytes : bytes -> unit

(** Prints a string, counting it as the given width. *)
val pp_print_as : formatter -> int -> string -> unit

(** [pp_print_as] on [std_formatter]. *)
val print_as : int -> string -> unit

(** Prints part of a string, counting it as the given width. *)
val pp_print_substring_as : pos:int -> len:int -> formatter -> int -> string -> unit

(** [pp_print_substring_as] on [std_formatter]. *)
val print_substring_as : pos:int -> len:int -> int -> string -> unit

(** Prints an integer. *)
val pp_print_int : formatter -> int -> unit

(** [pp_print_int] on [std_formatter]. *)
val print_int : int -> unit

(** Prints a float. *)
val pp_print_float : formatter -> float -> unit

(** [pp_print_float] on [std_formatter]. *)
val print_float : float -> unit

(** Prints a character. *)
val pp_print_char : formatter -> char -> unit

(** [pp_print_char] on [std_formatter]. *)
val print_char : char -> unit

(** Prints a boolean. *)
val pp_print_bool : formatter -> bool -> unit

(** [pp_print_bool] on [std_formatter]. *)
val print_bool : bool -> unit

(** Prints nothing. *)
val pp_print_nothing : formatter -> unit -> unit

(** A hint: a space or a new line. *)
val pp_print_space : formatter -> unit -> unit

(** [pp_print_space] on [std_formatter]. *)
val print_space : unit -> unit

(** A hint: nothing or a new line. *)
val pp_print_cut : formatter -> unit -> unit

(** [pp_print_cut] on [std_formatter]. *)
val print_cut : unit -> unit

(** A hint: that many spaces, or a new line with the offset added to the indentation. *)
val pp_print_break : formatter -> int -> int -> unit

(** [pp_print_break] on [std_formatter]. *)
val print_break : int -> int -> unit

(** As [pp_print_break], with text before and after the spaces or the new line. *)
val pp_print_custom_break : formatter -> fits:string * int * string -> breaks:string * int * string -> unit

(** Starts a new line in the current box. *)
val pp_force_newline : formatter -> unit -> unit

(** [pp_force_newline] on [std_formatter]. *)
val force_newline : unit -> unit

(** Drops the next item unless a line has just started. *)
val pp_print_if_newline : formatter -> unit -> unit

(** [pp_print_if_newline] on [std_formatter]. *)
val print_if_newline : unit -> unit

(** Closes every box, prints all that is waiting, and flushes. *)
val pp_print_flush : formatter -> unit -> unit

(** [pp_print_flush] on [std_formatter]. *)
val print_flush : unit -> unit

(** As [pp_print_flush], ending the line. *)
val pp_print_newline : formatter -> unit -> unit

(** [pp_print_newline] on [std_formatter]. *)
val print_newline : unit -> unit

(** Exceeds every margin. *)
val pp_infinity : int

(** Sets the width of a line, plus one. *)
val pp_set_margin : formatter -> int -> unit

(** [pp_set_margin] on [std_formatter]. *)
val set_margin : int -> unit

(** The margin. *)
val pp_get_margin : formatter -> unit -> int

(** [pp_get_margin] on [std_formatter]. *)
val get_margin : unit -> int

(** Sets the last column at which a box may start. *)
val pp_set_max_indent : formatter -> int -> unit

(** [pp_set_max_indent] on [std_formatter]. *)
val set_max_indent : int -> unit

(** The last column at which a box may start. *)
val pp_get_max_indent : formatter -> unit -> int

(** [pp_get_max_indent] on [std_formatter]. *)
val get_max_indent : unit -> int

type geometry = { max_indent : int; margin : int }

(** Whether [1 < max_indent < margin < pp_infinity]. *)
val check_geometry : geometry -> bool

(** Sets both limits. Raises [Invalid_argument] unless [check_geometry] accepts them. *)
val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit

(** [pp_set_geometry] on [std_formatter]. *)
val set_geometry : max_indent:int -> margin:int -> unit

(** Sets both limits if [check_geometry] accepts them. *)
val pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit

(** [pp_safe_set_geometry] on [std_formatter]. *)
val safe_set_geometry : max_indent:int -> margin:int -> unit

(** Changes both limits through a function. *)
val pp_update_geometry : formatter -> (geometry -> geometry) -> unit

(** [pp_update_geometry] on [std_formatter]. *)
val update_geometry : (geometry -> geometry) -> unit

(** Both limits. *)
val pp_get_geometry : formatter -> unit -> geometry

(** [pp_get_geometry] on [std_formatter]. *)
val get_geometry : unit -> geometry

(** Sets the depth from which boxes are replaced by the ellipsis. *)
val pp_set_max_boxes : formatter -> int -> unit

(** [pp_set_max_boxes] on [std_formatter]. *)
val set_max_boxes : int -> unit

(** The depth from which boxes are replaced by the ellipsis. *)
val pp_get_max_boxes : formatter -> unit -> int

(** [pp_get_max_boxes] on [std_formatter]. *)
val get_max_boxes : unit -> int

(** Whether that depth has just been reached. *)
val pp_over_max_boxes : formatter -> unit -> bool

(** [pp_over_max_boxes] on [std_formatter]. *)
val over_max_boxes : unit -> bool

(** Opens a box with tab stops. *)
val pp_open_tbox : formatter -> unit -> unit

(** [pp_open_tbox] on [std_formatter]. *)
val open_tbox : unit -> unit

(** Closes the innermost box with tab stops. *)
val pp_close_tbox : formatter -> unit -> unit

(** [pp_close_tbox] on [std_formatter]. *)
val close_tbox : unit -> unit

(** Puts a tab stop at the current column. *)
val pp_set_tab : formatter -> unit -> unit

(** [pp_set_tab] on [std_formatter]. *)
val set_tab : unit -> unit

(** Moves to the next tab stop. *)
val pp_print_tab : formatter -> unit -> unit

(** [pp_print_tab] on [std_formatter]. *)
val print_tab : unit -> unit

(** Moves to the next tab stop plus the spaces, or to the first on a new line plus the offset. *)
val pp_print_tbreak : formatter -> int -> int -> unit

(** [pp_print_tbreak] on [std_formatter]. *)
val print_tbreak : int -> int -> unit

(** Sets what stands for boxes nested too deep. *)
val pp_set_ellipsis_text : formatter -> string -> unit

(** [pp_set_ellipsis_text] on [std_formatter]. *)
val set_ellipsis_text : string -> unit

(** What stands for boxes nested too deep. *)
val pp_get_ellipsis_text : formatter -> unit -> string

(** [pp_get_ellipsis_text] on [std_formatter]. *)
val get_ellipsis_text : unit -> string

type stag = ..

type tag = string

type stag += String_tag of tag

(** Opens a tag. *)
val pp_open_stag : formatter -> stag -> unit

(** [pp_open_stag] on [std_formatter]. *)
val open_stag : stag -> unit

(** Closes the innermost tag. *)
val pp_close_stag : formatter -> unit -> unit

(** [pp_close_stag] on [std_formatter]. *)
val close_stag : unit -> unit

(** Turns both the printing and the marking of tags on or off. *)
val pp_set_tags : formatter -> bool -> unit

(** [pp_set_tags] on [std_formatter]. *)
val set_tags : bool -> unit

(** Sets whether tags call their printing functions. *)
val pp_set_print_tags : formatter -> bool -> unit

(** [pp_set_print_tags] on [std_formatter]. *)
val set_print_tags : bool -> unit

(** Sets whether tags write their markers, which take no width. *)
val pp_set_mark_tags : formatter -> bool -> unit

(** [pp_set_mark_tags] on [std_formatter]. *)
val set_mark_tags : bool -> unit

(** Whether tags call their printing functions. *)
val pp_get_print_tags : formatter -> unit -> bool

(** [pp_get_print_tags] on [std_formatter]. *)
val get_print_tags : unit -> bool

(** Whether tags write their markers. *)
val pp_get_mark_tags : formatter -> unit -> bool

(** [pp_get_mark_tags] on [std_formatter]. *)
val get_mark_tags : unit -> bool

(** Sends all output to a channel. *)
val pp_set_formatter_out_channel : formatter -> out_channel -> unit

(** [pp_set_formatter_out_channel] on [std_formatter]. *)
val set_formatter_out_channel : out_channel -> unit

(** Sets the functions that write and flush. *)
val pp_set_formatter_output_functions : formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit

(** [pp_set_formatter_output_functions] on [std_formatter]. *)
val set_formatter_output_functions : (string -> int -> int -> unit) -> (unit -> unit) -> unit

(** The functions that write and flush. *)
val pp_get_formatter_output_functions : formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit)

(** [pp_get_formatter_output_functions] on [std_formatter]. *)
val get_formatter_output_functions : unit -> (string -> int -> int -> unit) * (unit -> unit)

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_width : string -> pos:int -> len:int -> int;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

(** Sets all the output functions. *)
val pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit

(** [pp_set_formatter_out_functions] on [std_formatter]. *)
val set_formatter_out_functions : formatter_out_functions -> unit

(** All the output functions. *)
val pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions

(** [pp_get_formatter_out_functions] on [std_formatter]. *)
val get_formatter_out_functions : unit -> formatter_out_functions

(** Measures UTF-8 text in Unicode scalar values. This is the default. *)
val utf_8_scalar_width : string -> pos:int -> len:int -> int

(** Measures text in bytes. *)
val ascii_width : string -> pos:int -> len:int -> int

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

(** Sets what tags do. *)
val pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit

(** [pp_set_formatter_stag_functions] on [std_formatter]. *)
val set_formatter_stag_functions : formatter_stag_functions -> unit

(** What tags do. *)
val pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions

(** [pp_get_formatter_stag_functions] on [std_formatter]. *)
val get_formatter_stag_functions : unit -> formatter_stag_functions

(** A formatter that writes to a channel. *)
val formatter_of_out_channel : out_channel -> formatter

(** Writes to standard output, and is flushed at exit. *)
val std_formatter : formatter

(** Gives [std_formatter] in the main domain. Any other has its own, which writes when it is flushed or the domain
    ends. [printf] and the functions that take no formatter use this one. *)
val get_std_formatter : unit -> formatter

(** Writes to standard error, and is flushed at exit. *)
val err_formatter : formatter

(** As [get_std_formatter], for [err_formatter]. *)
val get_err_formatter : unit -> formatter

(** A formatter that appends to a buffer. *)
val formatter_of_buffer : Buffer.t -> formatter

(** The buffer behind [str_formatter]. *)
val stdbuf : Buffer.t

(** Gives [stdbuf] in the main domain. Any other has its own. *)
val get_stdbuf : unit -> Buffer.t

(** Appends to [stdbuf]. *)
val str_formatter : formatter

(** The formatter that appends to [get_stdbuf ()]. *)
val get_str_formatter : unit -> formatter

(** Takes out all that [get_str_formatter ()] has been given. *)
val flush_str_formatter : unit -> string

(** As [make_formatter], but each domain gets a formatter of its own, which keeps its text until it is flushed. *)
val make_synchronized_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter Domain.DLS.key

(** [make_synchronized_formatter] for a channel. *)
val synchronized_formatter_of_out_channel : out_channel -> formatter Domain.DLS.key

(** A formatter over functions that write and flush. *)
val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter

(** A formatter over a full set of output functions. *)
val formatter_of_out_functions : formatter_out_functions -> formatter

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer

(** An empty record of output. *)
val make_symbolic_output_buffer : unit -> symbolic_output_buffer

(** Forgets the recorded items. *)
val clear_symbolic_output_buffer : symbolic_output_buffer -> unit

(** The recorded items, oldest first. *)
val get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list

(** Takes out the recorded items, oldest first. *)
val flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list

(** Records an item. *)
val add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit

(** A formatter that records its output. *)
val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter

(** Prints what an iterator yields, separated by [pp_sep] or else by cuts. *)
val pp_print_iter :
  ?pp_sep:(formatter -> unit -> unit) ->
  (('a -> unit) -> 'b -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'b -> unit

(** As [pp_print_iter], for a list. *)
val pp_print_list : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a list -> unit

(** As [pp_print_iter], for an array. *)
val pp_print_array : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a array -> unit

(** As [pp_print_iter], for a sequence. *)
val pp_print_seq : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit

(** Prints text with a hint for each space and a forced new line for each line feed. *)
val pp_print_text : formatter -> string -> unit

(** Turns the white space of a format into hints, and its blank lines into forced new lines. *)
val format_text : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6

(** Prints the value, or else calls [none], which by default prints nothing. *)
val pp_print_option : ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a option -> unit

(** Prints a result with the printer for its case. *)
val pp_print_result :
  ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) -> formatter -> ('a, 'e) result -> unit

(** Prints either case with its own printer. *)
val pp_print_either :
  left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) -> formatter -> ('a, 'b) Either.t -> unit

(** Prints on a formatter, obeying the format's [@] directives. *)
val fprintf : formatter -> ('a, formatter, unit) format -> 'a

(** Prints on standard output. *)
val printf : ('a, formatter, unit) format -> 'a

(** Prints on standard error. *)
val eprintf : ('a, formatter, unit) format -> 'a

(** Prints to a string. *)
val sprintf : ('a, unit, string) format -> 'a

(** As [sprintf], with [%a] and [%t] printers that take a formatter. *)
val asprintf : ('a, formatter, unit, string) format4 -> 'a

(** Takes the format's arguments now, and prints on a formatter given later. *)
val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a

(** Takes the format's arguments and prints nothing. *)
val ifprintf : formatter -> ('a, formatter, unit) format -> 'a

(** As [fprintf], then calls the function on the destination. *)
val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b

(** As [dprintf], then calls the function on the delayed printer. *)
val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b

(** As [ifprintf], then calls the function on the destination. *)
val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b

(** As [sprintf], then calls the function on the string. *)
val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b

(** As [asprintf], then calls the function on the string. *)
val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
