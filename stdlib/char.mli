(** Characters, which are bytes. *)

type t = char

(** The character's code, from 0 to 255. *)
external code : char -> int = "%identity"

(** The character with a code. Raises [Invalid_argument] outside 0 to 255. *)
val chr : int -> char

(** As written inside an OCaml character literal. *)
val escaped : char -> string

(** Orders by code. *)
val compare : t -> t -> int

(** Whether they are the same character. *)
external equal : t -> t -> bool = "%equal"

(** Classes and conversions of the 128 ASCII characters. *)
module Ascii : sig
  (** The character with code 0. *)
  val min : char

  (** The character with code 127. *)
  val max : char

  (** Whether it is ASCII. *)
  val is_valid : char -> bool

  (** A to Z. *)
  val is_upper : char -> bool

  (** a to z. *)
  val is_lower : char -> bool

  (** A letter of either case. *)
  val is_letter : char -> bool

  (** A letter or a decimal digit. *)
  val is_alphanum : char -> bool

  (** A space, or a character from tab to carriage return. *)
  val is_white : char -> bool

  (** A space or a tab. *)
  val is_blank : char -> bool

  (** Printable, and not a space. *)
  val is_graphic : char -> bool

  (** From space to tilde. *)
  val is_print : char -> bool

  (** Below space, or delete. *)
  val is_control : char -> bool

  (** 0 to 9. *)
  val is_digit : char -> bool

  (** The value of a decimal digit. Raises [Invalid_argument] on any other character. *)
  val digit_to_int : char -> int

  (** The last decimal digit of the number. *)
  val digit_of_int : int -> char

  (** A decimal digit, or a to f in either case. *)
  val is_hex_digit : char -> bool

  (** The value of a hexadecimal digit. Raises [Invalid_argument] on any other character. *)
  val hex_digit_to_int : char -> int

  (** The last hexadecimal digit of the number, in lower case. *)
  val lower_hex_digit_of_int : int -> char

  (** The last hexadecimal digit of the number, in upper case. *)
  val upper_hex_digit_of_int : int -> char

  (** Changes a to z, and nothing else. *)
  val uppercase : char -> char

  (** Changes A to Z, and nothing else. *)
  val lowercase : char -> char
end

(** The same as [Ascii.lowercase]. *)
val lowercase_ascii : char -> char

(** The same as [Ascii.uppercase]. *)
val uppercase_ascii : char -> char

(** The same as [Hashtbl.seeded_hash]. *)
val seeded_hash : int -> t -> int

(** The same as [Hashtbl.hash]. *)
val hash : t -> int

(** As [chr], unchecked. *)
external unsafe_chr : int -> char = "%identity"
