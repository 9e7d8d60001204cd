(** What the evaluator needs to know of lazy values. *)

type 'a t = 'a lazy_t

(** Raised when a suspension forces itself. *)
exception Undefined

external content : 'a t -> 'content = "camlet_lazy_content"

(* False if it has begun already. *)
external begin_forcing : 'a t -> bool = "camlet_lazy_begin"

external end_forcing : 'a t -> is_done:bool -> 'content -> unit = "camlet_lazy_end"

(** For a suspension that has no value yet. If it raises, it raises the same again without running again. *)
let force (suspension : 'a t) =
  if not (begin_forcing suspension) then raise Undefined;
  let compute : unit -> 'a = content suspension in
  match compute () with
  | value ->
    end_forcing suspension ~is_done:true value;
    value
  | exception error ->
    end_forcing suspension ~is_done:false (fun () -> raise error);
    raise error
