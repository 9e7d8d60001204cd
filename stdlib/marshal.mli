(** Values as bytes, and back. The format is camlet's own: reading OCaml's raises [Failure].

    Types are not recorded, so a value must be read at the type that it was written at. Writing a function, an unforced
    lazy value or a channel raises [Invalid_argument]. An exception that is read back matches no pattern. *)

(** How to write. *)
type extern_flags =
  | No_sharing  (** Write a part again each time that it is reached. A cycle then never ends. *)
  | Closures  (** No effect: functions cannot be written. *)
  | Compat_32  (** Raise [Failure] for an int of more than 31 bits. *)

(** Writes a value to a channel. *)
val to_channel : out_channel -> 'a -> extern_flags list -> unit

(** A value as bytes. *)
external to_bytes : 'a -> extern_flags list -> bytes = "caml_output_value_to_bytes"

(** A value as a string. *)
external to_string : 'a -> extern_flags list -> string = "caml_output_value_to_string"

(** [to_buffer buffer start room value flags] gives the number of bytes written. Raises [Failure] if they do not fit. *)
val to_buffer : bytes -> int -> int -> 'a -> extern_flags list -> int

(** Reads the next value. Raises [End_of_file] if nothing is left, and [Failure] if the data is damaged. *)
val from_channel : in_channel -> 'a

(** Reads the value that starts at this position. *)
val from_bytes : bytes -> int -> 'a

(** As [from_bytes]. *)
val from_string : string -> int -> 'a

(** How many bytes [data_size] needs to see. *)
val header_size : int

(** The size of the value that starts at this position, less [header_size]. *)
val data_size : bytes -> int -> int

(** The size of the value that starts at this position. *)
val total_size : bytes -> int -> int
