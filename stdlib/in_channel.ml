type t = in_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

let stdin = stdin

let open_bin = open_in

let open_text = open_in

let open_gen = open_in_gen

let close = close_in

let close_noerr = close_in_noerr

let using channel action = Fun.protect (fun () -> action channel) ~finally:(fun () -> close_noerr channel)

let with_open_bin path action = using (open_bin path) action

let with_open_text = with_open_bin

let with_open_gen flags permissions path action = using (open_gen flags permissions path) action

(* Gives -1 at the end of input. *)
external next_byte : t -> int = "camlet_input_byte"

(* Gives less than was asked for only at the end of input. *)
external input_at_most : t -> int -> string = "camlet_input_string"

let input_byte channel =
  let byte = next_byte channel in
  if byte < 0 then None else Some byte

let input_char channel =
  let byte = next_byte channel in
  if byte < 0 then None else Some (char_of_int byte)

external input_line : t -> string option = "camlet_input_line"

let really_input_string channel count = try Some (really_input_string channel count) with End_of_file -> None

let input_all channel = input_at_most channel max_int

let rec fold_lines combine total channel =
  match input_line channel with
  | Some line -> fold_lines combine (combine total line) channel
  | None -> total

let input_lines channel = List.rev (fold_lines (fun lines line -> line :: lines) [] channel)

let input = input

let really_input channel bytes start count = try Some (really_input channel bytes start count) with End_of_file -> None

external bytes_of_bigarray : (_, Bigarray.int8_unsigned_elt, _) Bigarray.Array1.t -> bytes = "camlet_ba_bytes"

let input_bigarray channel array start count =
  if start < 0 || count < 0 || start > Bigarray.Array1.dim array - count then invalid_arg "input_bigarray";
  input channel (bytes_of_bigarray array) start count

let really_input_bigarray channel array start count =
  if start < 0 || count < 0 || start > Bigarray.Array1.dim array - count then invalid_arg "really_input_bigarray";
  really_input channel (bytes_of_bigarray array) start count

let seek = LargeFile.seek_in

let pos = LargeFile.pos_in

let length = LargeFile.in_channel_length

let set_binary_mode = set_binary_mode_in

let is_binary_mode (_ : t) = true

external isatty : t -> bool = "camlet_channel_is_terminal"
