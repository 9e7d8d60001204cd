type t = out_channel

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

let stdout = stdout

let stderr = stderr

let open_bin = open_out

let open_text = open_out

let open_gen = open_out_gen

let close = close_out

let close_noerr = close_out_noerr

let using channel action = Fun.protect (fun () -> action channel) ~finally:(fun () -> close_noerr channel)

let with_open_bin path action = using (open_bin path) action

let with_open_text = with_open_bin

let with_open_gen flags permissions path action = using (open_gen flags permissions path) action

external output_char : t -> char -> unit = "camlet_output_byte"

let output_byte = output_byte

external output_string : t -> string -> unit = "camlet_output_string"

let output_bytes = output_bytes

let output = output

let output_substring = output_substring

external bytes_of_bigarray : (_, Bigarray.int8_unsigned_elt, _) Bigarray.Array1.t -> bytes = "camlet_ba_bytes"

let output_bigarray channel array start count =
  if start < 0 || count < 0 || start > Bigarray.Array1.dim array - count then invalid_arg "output_bigarray";
  output channel (bytes_of_bigarray array) start count

let flush = flush

let flush_all = flush_all

let seek = LargeFile.seek_out

let pos = LargeFile.pos_out

let length = LargeFile.out_channel_length

external set_buffered : t -> bool -> unit = "camlet_set_buffered"

external is_buffered : t -> bool = "camlet_is_buffered"

let set_binary_mode = set_binary_mode_out

let is_binary_mode (_ : t) = true

external isatty : t -> bool = "camlet_channel_is_terminal"
