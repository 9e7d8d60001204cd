(** Untyped access to values. Unlike in OCaml, strings, bytes, arrays and blocks cannot be cast to each other. *)

(** A value of any type. *)
type t

(** Forgets a value's type. *)
external repr : 'a -> t = "%identity"

(** Claims a type for a value, unchecked. *)
external obj : t -> 'a = "%identity"

(** Changes a value's type, unchecked. *)
external magic : 'a -> 'b = "%identity"

(** Whether the value is an integer, a character or a constant constructor. *)
external is_int : t -> bool = "%obj_is_int"

(** The opposite of [is_int]. *)
val is_block : t -> bool

(** The number of a constructor with arguments, or one of the tags below, by how the value is really stored. *)
external tag : t -> int = "caml_obj_tag"

(** The number of fields or elements, or the words that OCaml would use for other values. *)
external size : t -> int = "%obj_size"

(** A field or element, counted from 0. *)
external field : t -> int -> t = "%obj_field"

(** Replaces a field or element. *)
external set_field : t -> int -> t -> unit = "%obj_set_field"

(** An element of a flat array, or a field of a record of floats. *)
val double_field : t -> int -> float

(** Replaces what [double_field] reads. *)
val set_double_field : t -> int -> float -> unit

(** A word of memory. *)
type raw_data = nativeint

(** The word that OCaml would store for a field, which must be an int or a flat float. *)
external raw_field : t -> int -> raw_data = "caml_obj_raw_field"

(** Sets such a field from its word. *)
external set_raw_field : t -> int -> raw_data -> unit = "caml_obj_set_raw_field"

(** The value itself. Values have no addresses, so the offset must be 0. *)
external add_offset : t -> Int32.t -> t = "caml_obj_add_offset"

(** How many words OCaml would take for the value and all that it leads to. *)
external reachable_words : t -> int = "caml_obj_reachable_words"

(** A tuple, record or constructor with this tag and size, or a flat array for [double_array_tag]. *)
external new_block : int -> int -> t = "caml_obj_block"

(** A shallow copy. *)
external dup : t -> t = "caml_obj_dup"

(** A shallow copy of a tuple, record or constructor, with another tag. *)
external with_tag : int -> t -> t = "caml_obj_with_tag"

(** {1 Tags} *)

(** The tag of a first constructor, and of tuples, records, and boxed or empty arrays. *)
val first_non_constant_constructor_tag : int

(** The greatest tag of a constructor in OCaml. *)
val last_non_constant_constructor_tag : int

(** A lazy value that is being forced. *)
val forcing_tag : int

(** Not used by camlet. *)
val cont_tag : int

(** A lazy value that has not been forced. *)
val lazy_tag : int

(** A function. *)
val closure_tag : int

(** An exception or other extension constructor, without arguments. *)
val object_tag : int

(** Not used by camlet. *)
val infix_tag : int

(** A lazy value that has been forced. *)
val forward_tag : int

(** From this tag on, a value holds no other values. *)
val no_scan_tag : int

(** Not used by camlet. *)
val abstract_tag : int

(** A string or a byte sequence. *)
val string_tag : int

(** A float. *)
val double_tag : int

(** A flat array that is not empty, or a record of floats. *)
val double_array_tag : int

(** An [int32], an [int64], a [nativeint] or a channel. *)
val custom_tag : int

(** A value for which [is_int] holds. *)
val int_tag : int

(** Not used by camlet. *)
val out_of_heap_tag : int

(** Not used by camlet. *)
val unaligned_tag : int

(** The identity of an exception or other extension constructor. *)
module Extension_constructor : sig
  (** The same as [extension_constructor]. *)
  type t = extension_constructor

  (** The constructor of a value of an extensible type. Raises [Invalid_argument] on other values. *)
  val of_val : 'a -> t

  (** Its name, after the path of the module that defines it. *)
  val name : t -> string

  (** A number that no other constructor has. *)
  val id : t -> int
end
