(** Effects: requests that a computation makes of the nearest handler, which may resume it later. *)

(** An effect whose answer has type ['a]. Add constructors with [type _ Effect.t += ...]. *)
type 'a t = 'a eff = ..

(** Raised by [perform] when no handler has a case for the effect. *)
exception Unhandled : 'a t -> exn

(** Raised when a continuation is resumed a second time. *)
exception Continuation_already_resumed

(** Suspends the computation up to the nearest handler of the effect, and gives that handler's answer. *)
external perform : 'a t -> 'a = "%perform"

(** Handlers that stay in place when the computation is resumed, as those written with [effect] cases do. *)
module Deep : sig
  (** A suspended computation that waits for an ['a]. With its handler, it ends in a ['b]. *)
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  (** Resumes a computation with an answer. *)
  val continue : ('a, 'b) continuation -> 'a -> 'b

  (** Resumes a computation by raising where it performed. *)
  val discontinue : ('a, 'b) continuation -> exn -> 'b

  (** Like [discontinue], and the exception's backtrace starts with the given one. *)
  val discontinue_with_backtrace : ('a, 'b) continuation -> exn -> Printexc.raw_backtrace -> 'b

  (** What to do with a result, an exception and an effect. [effc] gives [None] to pass the effect on. *)
  type ('a, 'b) handler = { retc : 'a -> 'b; exnc : exn -> 'b; effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option }

  (** Applies a function under a handler. *)
  val match_with : ('c -> 'a) -> 'c -> ('a, 'b) handler -> 'b

  (** A handler that lets results and exceptions through. *)
  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  (** Applies a function under a handler of effects alone. *)
  val try_with : ('b -> 'a) -> 'b -> 'a effect_handler -> 'a

  (** At most so many of the calls that wait in a continuation, the innermost first. *)
  external get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace = "caml_get_continuation_callstack"
end

(** Handlers that take one effect. Each resumption names the next handler. *)
module Shallow : sig
  (** A suspended computation that waits for an ['a], and ends in a ['b]. *)
  type ('a, 'b) continuation

  (** A computation that has not begun. Resuming it applies the function. *)
  val fiber : ('a -> 'b) -> ('a, 'b) continuation

  (** What to do with a result, an exception and an effect. [effc] gives [None] to pass the effect on. *)
  type ('a, 'b) handler = { retc : 'a -> 'b; exnc : exn -> 'b; effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option }

  (** Resumes a computation with an answer, under a handler. *)
  val continue_with : ('c, 'a) continuation -> 'c -> ('a, 'b) handler -> 'b

  (** Resumes a computation by raising where it performed, under a handler. *)
  val discontinue_with : ('c, 'a) continuation -> exn -> ('a, 'b) handler -> 'b

  (** Like [discontinue_with], and the exception's backtrace starts with the given one. *)
  val discontinue_with_backtrace : ('a, 'b) continuation -> exn -> Printexc.raw_backtrace -> ('b, 'c) handler -> 'c

  (** At most so many of the calls that wait in a continuation, the innermost first. *)
  external get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace = "caml_get_continuation_callstack"
end
