(** Message digests. The functions at the top level use MD5, which is not secure against an adversary. *)

(** What each algorithm offers. *)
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

(** BLAKE2b, with digests of 16 bytes. *)
module BLAKE128 : S

(** BLAKE2b, with digests of 32 bytes. *)
module BLAKE256 : S

(** BLAKE2b, with digests of 64 bytes. *)
module BLAKE512 : S

(** MD5, with digests of 16 bytes. *)
module MD5 : S

(** An MD5 digest, as 16 raw bytes. *)
type t = string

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

(** The same as [of_hex]. *)
val from_hex : string -> t
