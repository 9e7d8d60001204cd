(** Pseudo-random numbers from the LXM generator. A seed gives the same sequence as in OCaml. *)

(** Generators that are passed explicitly. Each function draws as its namesake below does. *)
module State : sig
  (** A mutable generator. *)
  type t

  (** A generator determined by this seed. *)
  val make : int array -> t

  (** A generator seeded by the host. Raises [Sys_error] if the host has no entropy to give. *)
  val make_self_init : unit -> t

  (** A separate generator that will give the same sequence. *)
  val copy : t -> t

  (** A new generator, drawn from this one and independent of it. *)
  val split : t -> t

  (** The generator as bytes, in OCaml's format. *)
  val to_binary_string : t -> string

  (** The inverse of [to_binary_string]. Raises [Failure] on other text. *)
  val of_binary_string : string -> t

  (** 30 random bits. *)
  val bits : t -> int

  (** 32 random bits. *)
  val bits32 : t -> Int32.t

  (** 64 random bits. *)
  val bits64 : t -> Int64.t

  (** 64 random bits. *)
  val nativebits : t -> Nativeint.t

  (** True or false. *)
  val bool : t -> bool

  (** A float from 0 to the bound. *)
  val float : t -> float -> float

  (** An integer from 0 to just below the bound, which is from 1 to 2{^30} - 1. *)
  val int : t -> int -> int

  (** Like [int], for any positive bound. *)
  val full_int : t -> int -> int

  (** An integer from [min] to [max], both included. *)
  val int_in_range : t -> min:int -> max:int -> int

  (** An integer from 0 to just below a positive bound. *)
  val int32 : t -> Int32.t -> Int32.t

  (** An integer from [min] to [max], both included. *)
  val int32_in_range : t -> min:int32 -> max:int32 -> int32

  (** An integer from 0 to just below a positive bound. *)
  val int64 : t -> Int64.t -> Int64.t

  (** An integer from [min] to [max], both included. *)
  val int64_in_range : t -> min:int64 -> max:int64 -> int64

  (** An integer from 0 to just below a positive bound. *)
  val nativeint : t -> Nativeint.t -> Nativeint.t

  (** An integer from [min] to [max], both included. *)
  val nativeint_in_range : t -> min:nativeint -> max:nativeint -> nativeint
end

(** {1 The shared generator} *)

(** A copy of the shared generator. *)
val get_state : unit -> State.t

(** Makes the shared generator a copy of this one. *)
val set_state : State.t -> unit

(** Seeds the shared generator. *)
val full_init : int array -> unit

(** Seeds the shared generator with one integer. *)
val init : int -> unit

(** Seeds the shared generator from the host. Raises [Sys_error] if the host has no entropy to give. *)
val self_init : unit -> unit

(** A new generator, drawn from the shared one and independent of it. *)
val split : unit -> State.t

(** 30 random bits. *)
val bits : unit -> int

(** 32 random bits. *)
val bits32 : unit -> Int32.t

(** 64 random bits. *)
val bits64 : unit -> Int64.t

(** 64 random bits. *)
val nativebits : unit -> Nativeint.t

(** True or false. *)
val bool : unit -> bool

(** A float from 0 to the bound. *)
val float : float -> float

(** An integer from 0 to just below the bound, which is from 1 to 2{^30} - 1. Else raises [Invalid_argument]. *)
val int : int -> int

(** Like [int], for any positive bound. *)
val full_int : int -> int

(** An integer from [min] to [max], both included. Raises [Invalid_argument] if there is none. *)
val int_in_range : min:int -> max:int -> int

(** [full_int] for [int32]. *)
val int32 : Int32.t -> Int32.t

(** [int_in_range] for [int32]. *)
val int32_in_range : min:int32 -> max:int32 -> int32

(** [full_int] for [int64]. *)
val int64 : Int64.t -> Int64.t

(** [int_in_range] for [int64]. *)
val int64_in_range : min:int64 -> max:int64 -> int64

(** [full_int] for [nativeint]. *)
val nativeint : Nativeint.t -> Nativeint.t

(** [int_in_range] for [nativeint]. *)
val nativeint_in_range : min:nativeint -> max:nativeint -> nativeint
