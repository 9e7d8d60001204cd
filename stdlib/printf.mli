(** Formatted output. *)

(** Prints on a channel, once the last argument has arrived. *)
val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a

(** Prints on standard output. *)
val printf : ('a, out_channel, unit) format -> 'a

(** Prints on standard error. *)
val eprintf : ('a, out_channel, unit) format -> 'a

(** Prints to a string. *)
val sprintf : ('a, unit, string) format -> 'a

(** Appends to a buffer. *)
val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a

(** Takes the format's arguments and prints nothing. *)
val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a

(** As [ifprintf], for a buffer. *)
val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a

(** As [fprintf], then calls the function on the destination. *)
val kfprintf : (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 -> 'a

(** As [ifprintf], then calls the function on the destination. *)
val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a

(** As [sprintf], then calls the function on the string. *)
val ksprintf : (string -> 'd) -> ('a, unit, string, 'd) format4 -> 'a

(** As [bprintf], then calls the function on the buffer. *)
val kbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a

(** As [ibprintf], then calls the function on the buffer. *)
val ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a

(** An old name for [ksprintf]. *)
val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
