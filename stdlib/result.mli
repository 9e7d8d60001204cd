(** Outcomes that are a success or an error. *)

(** The built-in result type. *)
type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

(** [Ok], as a function. *)
val ok : 'a -> ('a, 'e) result

(** [Error], as a function. *)
val error : 'e -> ('a, 'e) result

(** The success, or else the default. *)
val value : ('a, 'e) result -> default:'a -> 'a

(** The success. Raises [Invalid_argument] on an error. *)
val get_ok : ('a, 'e) result -> 'a

(** As [get_ok], with the error as the exception's message. *)
val get_ok' : ('a, string) result -> 'a

(** The error. Raises [Invalid_argument] on a success. *)
val get_error : ('a, 'e) result -> 'e

(** The success. Raises [Failure] with the error otherwise. *)
val error_to_failure : ('a, string) result -> 'a

(** Passes the success to a function that may itself fail. *)
val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result

(** Removes one level of result. *)
val join : (('a, 'e) result, 'e) result -> ('a, 'e) result

(** Transforms the success. *)
val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result

(** Both successes, or the first error. *)
val product : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result

(** Transforms the error. *)
val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result

(** Applies the function for whichever case it is. *)
val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c

(** The content of either case. *)
val retract : ('a, 'a) result -> 'a

(** Calls the function on a success. *)
val iter : ('a -> unit) -> ('a, 'e) result -> unit

(** Calls the function on an error. *)
val iter_error : ('e -> unit) -> ('a, 'e) result -> unit

(** Whether it is a success. *)
val is_ok : ('a, 'e) result -> bool

(** Whether it is an error. *)
val is_error : ('a, 'e) result -> bool

(** Whether they are the same case and its function accepts their contents. *)
val equal : ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result -> ('a, 'e) result -> bool

(** Orders by content, with successes before errors. *)
val compare : ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result -> ('a, 'e) result -> int

(** The success, if it is one. *)
val to_option : ('a, 'e) result -> 'a option

(** A list of the success alone, or the empty list. *)
val to_list : ('a, 'e) result -> 'a list

(** A sequence of the success alone, or the empty sequence. *)
val to_seq : ('a, 'e) result -> 'a Seq.t

(** Binding operators. *)
module Syntax : sig
  (** [bind]. *)
  val ( let* ) : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result

  (** [product]. *)
  val ( and* ) : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result

  (** [map], with the result first. *)
  val ( let+ ) : ('a, 'e) result -> ('a -> 'b) -> ('b, 'e) result

  (** [product]. *)
  val ( and+ ) : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result
end
