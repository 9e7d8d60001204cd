(** Values that may be absent. *)

(** The built-in option type. *)
type 'a t = 'a option = None | Some of 'a

(** [None]. *)
val none : 'a option

(** [Some], as a function. *)
val some : 'a -> 'a option

(** The content, or else the default. *)
val value : 'a option -> default:'a -> 'a

(** The content. Raises [Invalid_argument] on [None]. *)
val get : 'a option -> 'a

(** Passes the content to a function that may itself give [None]. *)
val bind : 'a option -> ('a -> 'b option) -> 'b option

(** Removes one level of option. *)
val join : 'a option option -> 'a option

(** Transforms the content. *)
val map : ('a -> 'b) -> 'a option -> 'b option

(** [some] of the content, or else [none]. *)
val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a

(** Calls the function on the content, if there is one. *)
val iter : ('a -> unit) -> 'a option -> unit

(** Whether it is [None]. *)
val is_none : 'a option -> bool

(** Whether it has a content. *)
val is_some : 'a option -> bool

(** Whether both are [None], or the function accepts their contents. *)
val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool

(** Orders by content, with [None] first. *)
val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int

(** [Ok] of the content, or else [Error none]. *)
val to_result : none:'e -> 'a option -> ('a, 'e) result

(** A list of the content alone, or the empty list. *)
val to_list : 'a option -> 'a list

(** A sequence of the content alone, or the empty sequence. *)
val to_seq : 'a option -> 'a Seq.t
