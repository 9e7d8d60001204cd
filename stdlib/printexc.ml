type t = exn = ..

let exn_slot_id (error : exn) = Obj.Extension_constructor.(id (of_val error))

let exn_slot_name (error : exn) = Obj.Extension_constructor.(name (of_val error))

(* Strings and bytes have the same tag but different storage. This reads either. *)
external text_of_value : Obj.t -> string = "camlet_obj_text"

(* Types are gone at run time, so only what its storage identifies can be shown. *)
let string_of_argument value =
  if Obj.is_int value then string_of_int (Obj.obj value)
  else if Obj.tag value = Obj.double_tag then string_of_float (Obj.obj value)
  else if Obj.tag value = Obj.string_tag then "\"" ^ String.escaped (text_of_value value) ^ "\""
  else "_"

let string_of_extension_constructor value =
  let rec arguments_from index =
    string_of_argument (Obj.field value index)
    ^ if index + 1 = Obj.size value then ")" else ", " ^ arguments_from (index + 1)
  in
  let name = Obj.Extension_constructor.(name (of_val value)) in
  if Obj.tag value = Obj.object_tag then name else name ^ "(" ^ arguments_from 1

let located (file, line, column) ~width problem =
  let characters = string_of_int column ^ "-" ^ string_of_int (column + width) in
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ characters ^ ": " ^ problem

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place ~width:5 "Pattern matching failed"
  | Assert_failure place -> located place ~width:6 "Assertion failed"
  | Undefined_recursive_module place -> located place ~width:6 "Undefined recursive module"
  | error -> string_of_extension_constructor (Obj.repr error)

let printers : (exn -> string option) list ref = ref []

let register_printer printer = printers := printer :: !printers

let use_printers error =
  let rec first_answer = function
    | [] -> None
    | printer :: earlier -> (
      match printer error with
      | Some _ as answer -> answer
      | None | (exception _) -> first_answer earlier)
  in
  first_answer !printers

let to_string error =
  match use_printers error with
  | Some text -> text
  | None -> to_string_default error

let report error = prerr_endline ("Uncaught exception: " ^ to_string error)

let print action argument =
  try action argument
  with error ->
    report error;
    raise error

let catch action argument =
  try action argument
  with error ->
    flush stdout;
    report error;
    exit 2

(* Backtraces *)

type raw_backtrace_entry = int

type raw_backtrace = raw_backtrace_entry array

type raw_backtrace_slot = raw_backtrace_entry

type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}

type backtrace_slot = { owner : string; raises : bool; source : location option }

external latest_backtrace : unit -> raw_backtrace = "camlet_backtrace"

external convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot = "camlet_describe_place"

external get_callstack : int -> raw_backtrace = "caml_get_current_callstack"

external raise_with_backtrace : exn -> raw_backtrace -> 'a = "%raise_with_backtrace"

(* The last of the settings [b], [b=1] and [b=0] counts. *)
let is_asked_by_environment () =
  let settings = Option.value (List.find_map Sys.getenv_opt [ "OCAMLRUNPARAM"; "CAMLRUNPARAM" ]) ~default:"" in
  let read earlier word = if String.starts_with ~prefix:"b" word then word <> "b=0" else earlier in
  List.fold_left read false (String.split_on_char ',' settings)

let wants_backtraces = ref (lazy (is_asked_by_environment ()))

let record_backtrace wanted = wants_backtraces := lazy wanted

let get_raw_backtrace () =
  let backtrace = latest_backtrace () in
  if Lazy.force !wants_backtraces then backtrace else [||]

let backtrace_status () = Lazy.force !wants_backtraces

let raw_backtrace_entries backtrace = backtrace

let raw_backtrace_length = Array.length

let get_raw_backtrace_slot backtrace index =
  if index < 0 || index >= Array.length backtrace then invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds";
  backtrace.(index)

let get_raw_backtrace_next_slot _ = None

let backtrace_slots backtrace = if backtrace = [||] then None else Some (Array.map convert_raw_backtrace_slot backtrace)

let backtrace_slots_of_raw_entry entry = backtrace_slots [| entry |]

module Slot = struct
  type t = backtrace_slot

  let is_raise slot = slot.raises

  let is_inline _ = false

  let location slot = slot.source

  let name slot = if slot.owner = "" then None else Some slot.owner

  let source_text { filename; line_number; start_char; end_line; end_col; _ } =
    let range first last = string_of_int first ^ "-" ^ string_of_int last in
    let lines = if end_line = line_number then " " ^ string_of_int line_number else "s " ^ range line_number end_line in
    " in file \"" ^ filename ^ "\", line" ^ lines ^ ", characters " ^ range start_char end_col

  let format position slot =
    let verb =
      if position > 0 then if slot.raises then "Re-raised at " else "Called from "
      else if slot.raises || slot.source = None then "Raised at "
      else "Raised by primitive operation at "
    in
    Some (verb ^ Option.value (name slot) ~default:"<unknown>" ^ Option.fold ~none:"" ~some:source_text slot.source)
end

let raw_backtrace_to_string backtrace =
  let line position entry = Option.get (Slot.format position (convert_raw_backtrace_slot entry)) ^ "\n" in
  String.concat "" (List.mapi line (Array.to_list backtrace))

let print_raw_backtrace channel backtrace = output_string channel (raw_backtrace_to_string backtrace)

let get_backtrace () = raw_backtrace_to_string (get_raw_backtrace ())

let print_backtrace channel = output_string channel (get_backtrace ())

let default_uncaught_exception_handler error backtrace =
  prerr_endline ("Fatal error: exception " ^ to_string error);
  print_raw_backtrace stderr backtrace;
  flush stderr

(* The toplevel catches every exception of a phrase itself, so OCaml's never calls the handler either. *)
let set_uncaught_exception_handler _ = ()
