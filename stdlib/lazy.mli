(** Computations that run at most once, when first needed. *)

(** The type of [lazy e]. *)
type 'a t = 'a CamlinternalLazy.t

(** Raised when a suspension forces itself. *)
exception Undefined

(** The value, computed now if need be. An exception is remembered and raised again. *)
external force : 'a t -> 'a = "%lazy_force"

(** A suspension that forces the given one and transforms its value. *)
val map : ('a -> 'b) -> 'a t -> 'b t

(** Whether the value has been computed. *)
val is_val : 'a t -> bool

(** A suspension that already has its value. *)
val from_val : 'a -> 'a t

(** As [map], but at once if the value has been computed. *)
val map_val : ('a -> 'b) -> 'a t -> 'b t

(** Suspends a call of the function. *)
val from_fun : (unit -> 'a) -> 'a t

(** The same as [force]. *)
val force_val : 'a t -> 'a
