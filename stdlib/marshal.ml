type extern_flags =
  | No_sharing
  | Closures
  | Compat_32

external to_channel : out_channel -> 'a -> extern_flags list -> unit = "caml_output_value"

external to_bytes : 'a -> extern_flags list -> bytes = "caml_output_value_to_bytes"

external to_string : 'a -> extern_flags list -> string = "caml_output_value_to_string"

let to_buffer buffer start room value flags =
  if start < 0 || room < 0 || start > Bytes.length buffer - room then
    invalid_arg "Marshal.to_buffer: substring out of bounds";
  let written = to_bytes value flags in
  if Bytes.length written > room then failwith "Marshal.to_buffer: buffer overflow";
  Bytes.blit written 0 buffer start (Bytes.length written);
  Bytes.length written

external from_channel : in_channel -> 'a = "caml_input_value"

let header_size = 16

external size_in_header : string -> int = "camlet_marshal_data_size"

external of_data : string -> 'a = "camlet_unmarshal"

let data_size buffer start =
  if start < 0 || start > Bytes.length buffer - header_size then invalid_arg "Marshal.data_size";
  size_in_header (Bytes.sub_string buffer start header_size)

let total_size buffer start = header_size + data_size buffer start

let read ~length ~sub start =
  let part start size =
    if start < 0 || start > length - size then invalid_arg "Marshal.from_bytes" else sub start size
  in
  of_data (part (start + header_size) (size_in_header (part start header_size)))

let from_bytes buffer start = read ~length:(Bytes.length buffer) ~sub:(Bytes.sub_string buffer) start

let from_string text start = read ~length:(String.length text) ~sub:(String.sub text) start
