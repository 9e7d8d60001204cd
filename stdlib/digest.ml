module type S = sig
  (** A digest, as raw bytes. *)
  type t = string

  (** The bytes in a digest. *)
  val hash_length : int

  (** The order of strings. *)
  val compare : t -> t -> int

  (** Whether two digests are the same. *)
  val equal : t -> t -> bool

  (** The digest of a string. *)
  val string : string -> t

  (** The digest of a byte sequence. *)
  val bytes : bytes -> t

  (** The digest of part of a string, given its start and length. *)
  val substring : string -> int -> int -> t

  (** The digest of part of a byte sequence, given its start and length. *)
  val subbytes : bytes -> int -> int -> t

  (** The digest of so many bytes of input, or of all that is left if the count is negative. *)
  val channel : in_channel -> int -> t

  (** The digest of a file's contents. *)
  val file : string -> t

  (** Writes a digest's raw bytes. *)
  val output : out_channel -> t -> unit

  (** Reads what [output] wrote. *)
  val input : in_channel -> t

  (** A digest in lowercase hexadecimal. *)
  val to_hex : t -> string

  (** The inverse of [to_hex], for either case. Raises [Invalid_argument] on other text. *)
  val of_hex : string -> t
end

external md5 : string -> string = "camlet_md5"

external blake2b : int -> string -> string = "camlet_blake2b"

let check_range caller ~size start count =
  if start < 0 || count < 0 || count > size - start then invalid_arg caller

let hex_digits = "0123456789abcdef"

let value_of_hex_digit digit =
  match String.index_opt hex_digits (Char.lowercase_ascii digit) with
  | Some value -> value
  | None -> invalid_arg "Digest.of_hex"

module Make (Algorithm : sig
  val hash_length : int
  val string : string -> string
end) =
struct
  type t = string

  include Algorithm

  let compare = String.compare

  let equal = String.equal

  let bytes message = string (Bytes.to_string message)

  let substring message start count =
    check_range "Digest.substring" ~size:(String.length message) start count;
    string (String.sub message start count)

  let subbytes message start count =
    check_range "Digest.subbytes" ~size:(Bytes.length message) start count;
    string (Bytes.sub_string message start count)

  let channel source count =
    string (if count < 0 then In_channel.input_all source else really_input_string source count)

  let file path = string (In_channel.with_open_bin path In_channel.input_all)

  let output destination digest = output_string destination digest

  let input source = really_input_string source hash_length

  let to_hex digest =
    if String.length digest <> hash_length then invalid_arg "Digest.to_hex";
    String.init (2 * hash_length) (fun index ->
        let byte = int_of_char digest.[index / 2] in
        hex_digits.[if index mod 2 = 0 then byte / 16 else byte mod 16])

  let of_hex text =
    if String.length text <> 2 * hash_length then invalid_arg "Digest.of_hex";
    String.init hash_length (fun index ->
        char_of_int ((16 * value_of_hex_digit text.[2 * index]) + value_of_hex_digit text.[(2 * index) + 1]))
end

module BLAKE128 = Make (struct
  let hash_length = 16
  let string = blake2b hash_length
end)

module BLAKE256 = Make (struct
  let hash_length = 32
  let string = blake2b hash_length
end)

module BLAKE512 = Make (struct
  let hash_length = 64
  let string = blake2b hash_length
end)

module MD5 = struct
  include Make (struct
    let hash_length = 16
    let string = md5
  end)

  (* For MD5, OCaml reports a wrong length under the function's older name. *)
  let of_hex text = if String.length text = 2 * hash_length then of_hex text else invalid_arg "Digest.from_hex"
end

include MD5

let from_hex = of_hex
