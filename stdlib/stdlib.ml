(* Exceptions *)

external raise : exn -> 'a = "%raise"

external raise_notrace : exn -> 'a = "%raise_notrace"

let invalid_arg text = raise (Invalid_argument text)

let failwith text = raise (Failure text)

exception Exit

exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero
exception Sys_blocked_io = Sys_blocked_io
exception Undefined_recursive_module = Undefined_recursive_module

(* Comparisons *)

external ( = ) : 'a -> 'a -> bool = "%equal"

external ( <> ) : 'a -> 'a -> bool = "%notequal"

external ( < ) : 'a -> 'a -> bool = "%lessthan"

external ( > ) : 'a -> 'a -> bool = "%greaterthan"

external ( <= ) : 'a -> 'a -> bool = "%lessequal"

external ( >= ) : 'a -> 'a -> bool = "%greaterequal"

external compare : 'a -> 'a -> int = "%compare"

external min : 'a -> 'a -> 'a = "%min"

external max : 'a -> 'a -> 'a = "%max"

external ( == ) : 'a -> 'a -> bool = "%eq"

external ( != ) : 'a -> 'a -> bool = "%noteq"

(* Booleans *)

external not : bool -> bool = "%boolnot"

external ( && ) : bool -> bool -> bool = "%sequand"

external ( || ) : bool -> bool -> bool = "%sequor"

(* Source positions *)

external __LOC__ : string = "%loc_LOC"

external __FILE__ : string = "%loc_FILE"

external __LINE__ : int = "%loc_LINE"

external __MODULE__ : string = "%loc_MODULE"

external __POS__ : string * int * int * int = "%loc_POS"

external __FUNCTION__ : string = "%loc_FUNCTION"

external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"

external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"

external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(* Application *)

external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"

external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

(* Integers *)

external ( ~- ) : int -> int = "%negint"

external ( ~+ ) : int -> int = "%identity"

external succ : int -> int = "%succint"

external pred : int -> int = "%predint"

external ( + ) : int -> int -> int = "%addint"

external ( - ) : int -> int -> int = "%subint"

external ( * ) : int -> int -> int = "%mulint"

external ( / ) : int -> int -> int = "%divint"

external ( mod ) : int -> int -> int = "%modint"

let abs n = if n < 0 then -n else n

let max_int = 0x3FFF_FFFF_FFFF_FFFF

let min_int = max_int + 1

external ( land ) : int -> int -> int = "%andint"

external ( lor ) : int -> int -> int = "%orint"

external ( lxor ) : int -> int -> int = "%xorint"

let lnot n = -1 - n

external ( lsl ) : int -> int -> int = "%lslint"

external ( lsr ) : int -> int -> int = "%lsrint"

external ( asr ) : int -> int -> int = "%asrint"

(* Floats *)

external ( ~-. ) : float -> float = "%negfloat"

external ( ~+. ) : float -> float = "%identity"

external ( +. ) : float -> float -> float = "%addfloat"

external ( -. ) : float -> float -> float = "%subfloat"

external ( *. ) : float -> float -> float = "%mulfloat"

external ( /. ) : float -> float -> float = "%divfloat"

external ( ** ) : float -> float -> float = "caml_power_float"

external sqrt : float -> float = "caml_sqrt_float"

external exp : float -> float = "caml_exp_float"

external log : float -> float = "caml_log_float"

external log10 : float -> float = "caml_log10_float"

external expm1 : float -> float = "caml_expm1_float"

external log1p : float -> float = "caml_log1p_float"

external cos : float -> float = "caml_cos_float"

external sin : float -> float = "caml_sin_float"

external tan : float -> float = "caml_tan_float"

external acos : float -> float = "caml_acos_float"

external asin : float -> float = "caml_asin_float"

external atan : float -> float = "caml_atan_float"

external atan2 : float -> float -> float = "caml_atan2_float"

external hypot : float -> float -> float = "caml_hypot_float"

external cosh : float -> float = "caml_cosh_float"

external sinh : float -> float = "caml_sinh_float"

external tanh : float -> float = "caml_tanh_float"

external acosh : float -> float = "caml_acosh_float"

external asinh : float -> float = "caml_asinh_float"

external atanh : float -> float = "caml_atanh_float"

external ceil : float -> float = "caml_ceil_float"

external floor : float -> float = "caml_floor_float"

external abs_float : float -> float = "%absfloat"

external copysign : float -> float -> float = "caml_copysign_float"

external mod_float : float -> float -> float = "caml_fmod_float"

external frexp : float -> float * int = "caml_frexp_float"

external ldexp : float -> int -> float = "caml_ldexp_float"

external modf : float -> float * float = "caml_modf_float"

external float : int -> float = "%floatofint"

external float_of_int : int -> float = "%floatofint"

external truncate : float -> int = "%intoffloat"

external int_of_float : float -> int = "%intoffloat"

external float_of_bits : int64 -> float = "caml_int64_float_of_bits"

let infinity = 1. /. 0.

let neg_infinity = -1. /. 0.

let nan = float_of_bits 0x7FF8_0000_0000_0001L

let max_float = 1.7976931348623157e308

let min_float = 2.2250738585072014e-308

let epsilon_float = 2.220446049250313e-16

type fpclass =
  | FP_normal
  | FP_subnormal
  | FP_zero
  | FP_infinite
  | FP_nan

external classify_float : float -> fpclass = "caml_classify_float"

(* Strings, characters and unit *)

external ( ^ ) : string -> string -> string = "camlet_string_concat"

external int_of_char : char -> int = "%identity"

external unsafe_char_of_int : int -> char = "%identity"

let char_of_int code =
  if code >= 0 && code <= 255 then unsafe_char_of_int code else invalid_arg "char_of_int"

external ignore : 'a -> unit = "%ignore"

(* Conversions to and from text *)

external string_length : string -> int = "%string_length"

external string_get : string -> int -> char = "%string_unsafe_get"

external bytes_length : bytes -> int = "%bytes_length"

external format_float : string -> float -> string = "caml_format_float"

let string_of_bool truth = if truth then "true" else "false"

let bool_of_string_opt = function
  | "true" -> Some true
  | "false" -> Some false
  | _ -> None

let bool_of_string text =
  match bool_of_string_opt text with
  | Some truth -> truth
  | None -> invalid_arg "bool_of_string"

external string_of_int : int -> string = "camlet_string_of_int"

external int_of_string_opt : string -> int option = "camlet_int_of_string_opt"

external int_of_string : string -> int = "caml_int_of_string"

let valid_float_lexem numeral =
  let rec is_integral index =
    index = string_length numeral
    ||
    match string_get numeral index with
    | '-' | '0' .. '9' -> is_integral (index + 1)
    | _ -> false
  in
  if is_integral 0 then numeral ^ "." else numeral

let string_of_float x = valid_float_lexem (format_float "%.12g" x)

external float_of_string_opt : string -> float option = "camlet_float_of_string_opt"

external float_of_string : string -> float = "caml_float_of_string"

(* Pairs and lists *)

external fst : 'a * 'b -> 'a = "%field0"

external snd : 'a * 'b -> 'b = "%field1"

(* Stored like a list cell, so that a list can be built front to back in constant stack. *)
type 'a cell = { head : 'a; mutable tail : 'a list }

external list_of_cell : 'a cell -> 'a list = "%identity"

let rec append_after last front back =
  match front with
  | [] -> ()
  | head :: rest ->
    let cell = { head; tail = back } in
    last.tail <- list_of_cell cell;
    append_after cell rest back

let ( @ ) front back =
  match front with
  | [] -> back
  | head :: rest ->
    let first = { head; tail = back } in
    append_after first rest back;
    list_of_cell first

(* Channels *)

type in_channel

type out_channel

type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external standard_input : unit -> in_channel = "camlet_stdin"

external standard_output : unit -> out_channel = "camlet_stdout"

external standard_error : unit -> out_channel = "camlet_stderr"

let check_range caller ~size start count =
  if start < 0 || count < 0 || count > size - start then invalid_arg caller

let stdin = standard_input ()

let stdout = standard_output ()

let stderr = standard_error ()

(* Writing to channels *)

external unsafe_output : out_channel -> bytes -> int -> int -> unit = "camlet_output_bytes"

external unsafe_output_substring : out_channel -> string -> int -> int -> unit = "camlet_output_substring"

external open_out_gen : open_flag list -> int -> string -> out_channel = "camlet_open_out"

let open_out path = open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 path

let open_out_bin = open_out

external flush : out_channel -> unit = "camlet_flush"

external flush_all : unit -> unit = "camlet_flush_all"

external output_char : out_channel -> char -> unit = "camlet_output_byte"

external output_string : out_channel -> string -> unit = "camlet_output_string"

let output_bytes channel bytes = unsafe_output channel bytes 0 (bytes_length bytes)

let output channel bytes start count =
  check_range "output" ~size:(bytes_length bytes) start count;
  unsafe_output channel bytes start count

let output_substring channel text start count =
  check_range "output_substring" ~size:(string_length text) start count;
  unsafe_output_substring channel text start count

let output_byte channel n = output_char channel (unsafe_char_of_int (n land 255))

external marshal_to : out_channel -> 'a -> unit list -> unit = "caml_output_value"

let output_value channel value = marshal_to channel value []

let output_binary_int channel n =
  for byte = 3 downto 0 do
    output_byte channel (n asr (8 * byte))
  done

external seek_out : out_channel -> int -> unit = "camlet_channel_seek"

external pos_out : out_channel -> int = "camlet_channel_position"

external out_channel_length : out_channel -> int = "camlet_channel_length"

external close_out : out_channel -> unit = "camlet_channel_close"

let close_out_noerr channel = try close_out channel with Sys_error _ -> ()

let set_binary_mode_out (_ : out_channel) (_ : bool) = ()

(* Reading from channels *)

(* Gives -1 at the end of input. *)
external next_byte : in_channel -> int = "camlet_input_byte"

external next_line : in_channel -> string option = "camlet_input_line"

external unsafe_input : in_channel -> bytes -> int -> int -> int = "camlet_input_bytes"

(* Gives less than was asked for only at the end of input. *)
external input_at_most : in_channel -> int -> string = "camlet_input_string"

external open_in_gen : open_flag list -> int -> string -> in_channel = "camlet_open_in"

let open_in path = open_in_gen [ Open_rdonly ] 0 path

let open_in_bin = open_in

let input_byte channel =
  let byte = next_byte channel in
  if byte < 0 then raise End_of_file else byte

let input_char channel = unsafe_char_of_int (input_byte channel)

let input_line channel =
  match next_line channel with
  | Some line -> line
  | None -> raise End_of_file

let input channel bytes start count =
  check_range "input" ~size:(bytes_length bytes) start count;
  unsafe_input channel bytes start count

let rec unsafe_really_input channel bytes start count =
  if count > 0 then
    match unsafe_input channel bytes start count with
    | 0 -> raise End_of_file
    | received -> unsafe_really_input channel bytes (start + received) (count - received)

let really_input channel bytes start count =
  check_range "really_input" ~size:(bytes_length bytes) start count;
  unsafe_really_input channel bytes start count

let really_input_string channel count =
  if count < 0 then invalid_arg "Bytes.create";
  let text = input_at_most channel count in
  if string_length text < count then raise End_of_file else text

external input_value : in_channel -> 'a = "caml_input_value"

let input_binary_int channel =
  let rec read n remaining = if remaining = 0 then n else read ((n lsl 8) + input_byte channel) (remaining - 1) in
  let unsigned = read 0 4 in
  if unsigned < 0x8000_0000 then unsigned else unsigned - 0x1_0000_0000

external seek_in : in_channel -> int -> unit = "camlet_channel_seek"

external pos_in : in_channel -> int = "camlet_channel_position"

external in_channel_length : in_channel -> int = "camlet_channel_length"

external close_in : in_channel -> unit = "camlet_channel_close"

let close_in_noerr channel = try close_in channel with Sys_error _ -> ()

let set_binary_mode_in (_ : in_channel) (_ : bool) = ()

module LargeFile = struct
  external widen : int -> int64 = "%int64_of_int"

  external narrow : int64 -> int = "%int64_to_int"

  let seek_out channel offset = seek_out channel (narrow offset)

  let pos_out channel = widen (pos_out channel)

  let out_channel_length channel = widen (out_channel_length channel)

  let seek_in channel offset = seek_in channel (narrow offset)

  let pos_in channel = widen (pos_in channel)

  let in_channel_length channel = widen (in_channel_length channel)
end

(* The standard channels *)

let end_line channel =
  output_char channel '\n';
  flush channel

let print_char char = output_char stdout char

let print_string text = output_string stdout text

let print_bytes bytes = output_bytes stdout bytes

let print_int n = output_string stdout (string_of_int n)

let print_float x = output_string stdout (string_of_float x)

let print_endline text =
  output_string stdout text;
  end_line stdout

let print_newline () = end_line stdout

let prerr_char char = output_char stderr char

let prerr_string text = output_string stderr text

let prerr_bytes bytes = output_bytes stderr bytes

let prerr_int n = output_string stderr (string_of_int n)

let prerr_float x = output_string stderr (string_of_float x)

let prerr_endline text =
  output_string stderr text;
  end_line stderr

let prerr_newline () = end_line stderr

let read_line () =
  flush stdout;
  input_line stdin

let read_int_opt () = int_of_string_opt (read_line ())

let read_int () = int_of_string (read_line ())

let read_float_opt () = float_of_string_opt (read_line ())

let read_float () = float_of_string (read_line ())

(* References and results *)

type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%makemutable"

external ( ! ) : 'a ref -> 'a = "%field0"

external ( := ) : 'a ref -> 'a -> unit = "%setfield0"

external incr : int ref -> unit = "%incr"

external decr : int ref -> unit = "%decr"

type ('a, 'b) result =
  | Ok of 'a
  | Error of 'b

(* Format strings *)

type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6

type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6

type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "%identity"

external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

external unsafe_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

let ( ^^ ) first second = unsafe_format (string_of_format first ^ "%," ^ string_of_format second)

(* Ending the program *)

external halt : int -> 'a = "caml_sys_exit"

type exit_action = { action : unit -> unit; mutable has_run : bool }

let exit_actions = ref []

let at_exit action = exit_actions := { action; has_run = false } :: !exit_actions

(* An action is marked before it runs, since it may itself call [exit]. *)
let rec run_exit_actions = function
  | [] -> ()
  | entry :: earlier ->
    if not entry.has_run then begin
      entry.has_run <- true;
      entry.action ()
    end;
    run_exit_actions earlier

external take_abrupt_exit : unit -> bool = "camlet_take_abrupt_exit"

let do_domain_local_at_exit = ref (fun () -> ())

let do_at_exit () =
  if take_abrupt_exit () then begin
    exit_actions := [];
    do_domain_local_at_exit := ignore
  end;
  !do_domain_local_at_exit ();
  run_exit_actions !exit_actions;
  flush_all ()

let exit status =
  do_at_exit ();
  halt status
