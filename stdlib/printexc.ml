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

type raw_backtrace = No_frames

let wants_backtraces = ref false

let record_backtrace wanted = wants_backtraces := wanted

let backtrace_status () = !wants_backtraces

let get_raw_backtrace () = No_frames

let raw_backtrace_length No_frames = 0

let raw_backtrace_to_string No_frames = ""

let print_raw_backtrace channel backtrace = output_string channel (raw_backtrace_to_string backtrace)

let get_backtrace () = raw_backtrace_to_string (get_raw_backtrace ())

let print_backtrace channel = output_string channel (get_backtrace ())

external raise_with_backtrace : exn -> raw_backtrace -> 'a = "%raise_with_backtrace"

let default_uncaught_exception_handler error No_frames = prerr_endline ("Fatal error: exception " ^ to_string error)
