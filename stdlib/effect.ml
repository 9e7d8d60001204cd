type 'a t = 'a eff = ..

exception Unhandled : 'a t -> exn

exception Continuation_already_resumed

external perform : 'a t -> 'a = "%perform"

let () =
  Printexc.register_printer (function
    | Unhandled request -> Some ("Stdlib.Effect.Unhandled(" ^ Printexc.string_of_extension_constructor (Obj.repr request) ^ ")")
    | _ -> None)

external resume : ('a, 'b) continuation -> 'a -> 'c = "camlet_continue"

external resume_raising : ('a, 'b) continuation -> exn -> 'c = "camlet_discontinue"

(* Passes an effect on to the next handler out. *)
external forward : 'a t -> ('a, 'b) continuation -> 'c = "camlet_forward_effect"

external restore_backtrace : exn -> Printexc.raw_backtrace -> unit = "camlet_restore_backtrace"

let resume_raising_with_backtrace waiting error backtrace =
  restore_backtrace error backtrace;
  resume_raising waiting error

module Deep = struct
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  let continue waiting value = resume waiting value

  let discontinue waiting error = resume_raising waiting error

  let discontinue_with_backtrace = resume_raising_with_backtrace

  type ('a, 'b) handler = { retc : 'a -> 'b; exnc : exn -> 'b; effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option }

  external handle : ('a -> 'b) -> (exn -> 'b) -> ('c t -> ('c, 'b) continuation -> 'b) -> ('d -> 'a) -> 'd -> 'b
    = "camlet_handle"

  external reraise : exn -> 'a = "%reraise"

  let dispatch choose request waiting =
    match choose request with
    | Some case -> case waiting
    | None -> forward request waiting

  let match_with body argument { retc; exnc; effc } = handle retc exnc (dispatch effc) body argument

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  let try_with body argument { effc } = handle Fun.id reraise (dispatch effc) body argument

  external get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace = "caml_get_continuation_callstack"
end

module Shallow = struct
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  external fiber : ('a -> 'b) -> ('a, 'b) continuation = "camlet_fiber"

  type ('a, 'b) handler = { retc : 'a -> 'b; exnc : exn -> 'b; effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option }

  external set_handlers :
    ('c, 'a) continuation -> ('a -> 'b) -> (exn -> 'b) -> ('d t -> ('d, 'a) continuation -> 'b) -> unit
    = "camlet_set_handlers"

  let install waiting { retc; exnc; effc } = set_handlers waiting retc exnc (Deep.dispatch effc)

  let continue_with waiting value handler =
    install waiting handler;
    resume waiting value

  let discontinue_with waiting error handler =
    install waiting handler;
    resume_raising waiting error

  let discontinue_with_backtrace waiting error backtrace handler =
    install waiting handler;
    resume_raising_with_backtrace waiting error backtrace

  external get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace = "caml_get_continuation_callstack"
end
