(** The names that every program starts with. *)

(** {1 Exceptions} *)

(** Raises an exception. *)
external raise : exn -> 'a = "%raise"

(** The same as [raise], since camlet records no backtraces. *)
external raise_notrace : exn -> 'a = "%raise_notrace"

(** Raises [Invalid_argument] with this text. *)
val invalid_arg : string -> 'a

(** Raises [Failure] with this text. *)
val failwith : string -> 'a

(** For programs to leave a loop early. The library never raises it. *)
exception Exit

(** No case matched, at this file, line and column. *)
exception Match_failure of (string * int * int) [@warn_on_literal_pattern]

(** An [assert] failed, at this file, line and column. *)
exception Assert_failure of (string * int * int) [@warn_on_literal_pattern]

(** A function was called with arguments that make no sense. *)
exception Invalid_argument of string [@warn_on_literal_pattern]

(** A function has no result for its arguments. *)
exception Failure of string [@warn_on_literal_pattern]

(** A search found nothing. *)
exception Not_found

(** An allocation failed. *)
exception Out_of_memory

(** Recursion went too deep. *)
exception Stack_overflow

(** The host refused or failed a request. *)
exception Sys_error of string [@warn_on_literal_pattern]

(** There is no more input. *)
exception End_of_file

(** An integer was divided by zero. *)
exception Division_by_zero

(** A channel was not ready. camlet waits instead of raising this. *)
exception Sys_blocked_io

(** A recursive module was used before its definition ran. *)
exception Undefined_recursive_module of (string * int * int) [@warn_on_literal_pattern]

(** {1 Comparisons} *)

(** Whether two values have the same structure. Meeting a function raises [Invalid_argument]. *)
external ( = ) : 'a -> 'a -> bool = "%equal"

(** The opposite of [( = )]. *)
external ( <> ) : 'a -> 'a -> bool = "%notequal"

(** Structurally less. Like the other orderings, it is false on meeting [nan]. *)
external ( < ) : 'a -> 'a -> bool = "%lessthan"

(** Structurally greater. *)
external ( > ) : 'a -> 'a -> bool = "%greaterthan"

(** Structurally less or equal. *)
external ( <= ) : 'a -> 'a -> bool = "%lessequal"

(** Structurally greater or equal. *)
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"

(** A total order, as -1, 0 or 1. Here [nan] equals itself and is below every other float. *)
external compare : 'a -> 'a -> int = "%compare"

(** The first argument if it is [<=] the second, else the second. *)
external min : 'a -> 'a -> 'a = "%min"

(** The first argument if it is [>=] the second, else the second. *)
external max : 'a -> 'a -> 'a = "%max"

(** Whether two values are the very same one. *)
external ( == ) : 'a -> 'a -> bool = "%eq"

(** The opposite of [( == )]. *)
external ( != ) : 'a -> 'a -> bool = "%noteq"

(** {1 Booleans} *)

(** Negation. *)
external not : bool -> bool = "%boolnot"

(** Conjunction. The right side runs only if the left is true. *)
external ( && ) : bool -> bool -> bool = "%sequand"

(** Disjunction. The right side runs only if the left is false. *)
external ( || ) : bool -> bool -> bool = "%sequor"

(** {1 Source positions} *)

(** Where this name is written, worded as in a diagnostic. *)
external __LOC__ : string = "%loc_LOC"

(** The file in which this name is written. *)
external __FILE__ : string = "%loc_FILE"

(** The line on which this name is written. *)
external __LINE__ : int = "%loc_LINE"

(** The module of the file in which this name is written. *)
external __MODULE__ : string = "%loc_MODULE"

(** The file, line, first column and end column of this name. *)
external __POS__ : string * int * int * int = "%loc_POS"

(** The path of the enclosing function. *)
external __FUNCTION__ : string = "%loc_FUNCTION"

(** Pairs an expression's [__LOC__] with its value. *)
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"

(** Pairs an expression's [__LINE__] with its value. *)
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"

(** Pairs an expression's [__POS__] with its value. *)
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(** {1 Application} *)

(** [x |> f] is [f x]. *)
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"

(** [f @@ x] is [f x]. *)
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

(** {1 Integers} *)

(** Negation, also written [-n]. *)
external ( ~- ) : int -> int = "%negint"

(** The argument itself, also written [+n]. *)
external ( ~+ ) : int -> int = "%identity"

(** One more. *)
external succ : int -> int = "%succint"

(** One less. *)
external pred : int -> int = "%predint"

(** The sum. All integer arithmetic wraps at 63 bits. *)
external ( + ) : int -> int -> int = "%addint"

(** The difference. *)
external ( - ) : int -> int -> int = "%subint"

(** The product. *)
external ( * ) : int -> int -> int = "%mulint"

(** The quotient, rounded toward zero. May raise [Division_by_zero]. *)
external ( / ) : int -> int -> int = "%divint"

(** The remainder, with the sign of the left side. May raise [Division_by_zero]. *)
external ( mod ) : int -> int -> int = "%modint"

(** The magnitude. That of [min_int] wraps to [min_int]. *)
val abs : int -> int

(** 2{^62} - 1. *)
val max_int : int

(** -2{^62}. *)
val min_int : int

(** The bits set in both. *)
external ( land ) : int -> int -> int = "%andint"

(** The bits set in either. *)
external ( lor ) : int -> int -> int = "%orint"

(** The bits set in exactly one. *)
external ( lxor ) : int -> int -> int = "%xorint"

(** Flips every bit. *)
val lnot : int -> int

(** Shifts left. *)
external ( lsl ) : int -> int -> int = "%lslint"

(** Shifts right, bringing in zeros. *)
external ( lsr ) : int -> int -> int = "%lsrint"

(** Shifts right, keeping the sign. *)
external ( asr ) : int -> int -> int = "%asrint"

(** {1 Floats} *)

(** Negation, also written [-.x]. *)
external ( ~-. ) : float -> float = "%negfloat"

(** The argument itself, also written [+.x]. *)
external ( ~+. ) : float -> float = "%identity"

(** The sum. *)
external ( +. ) : float -> float -> float = "%addfloat"

(** The difference. *)
external ( -. ) : float -> float -> float = "%subfloat"

(** The product. *)
external ( *. ) : float -> float -> float = "%mulfloat"

(** The quotient. *)
external ( /. ) : float -> float -> float = "%divfloat"

(** The left side to the power of the right. *)
external ( ** ) : float -> float -> float = "caml_power_float"

(** The square root. *)
external sqrt : float -> float = "caml_sqrt_float"

(** e to this power. *)
external exp : float -> float = "caml_exp_float"

(** The logarithm to base e. *)
external log : float -> float = "caml_log_float"

(** The logarithm to base 10. *)
external log10 : float -> float = "caml_log10_float"

(** [exp x -. 1.], accurate near zero. *)
external expm1 : float -> float = "caml_expm1_float"

(** [log (1. +. x)], accurate near zero. *)
external log1p : float -> float = "caml_log1p_float"

(** The cosine. Angles are in radians. *)
external cos : float -> float = "caml_cos_float"

(** The sine. *)
external sin : float -> float = "caml_sin_float"

(** The tangent. *)
external tan : float -> float = "caml_tan_float"

(** The inverse of [cos], from 0 to pi. *)
external acos : float -> float = "caml_acos_float"

(** The inverse of [sin], from -pi/2 to pi/2. *)
external asin : float -> float = "caml_asin_float"

(** The inverse of [tan], from -pi/2 to pi/2. *)
external atan : float -> float = "caml_atan_float"

(** [atan2 y x] is the angle of the point (x, y), from -pi to pi. *)
external atan2 : float -> float -> float = "caml_atan2_float"

(** The distance of a point from the origin, without needless overflow. *)
external hypot : float -> float -> float = "caml_hypot_float"

(** The hyperbolic cosine. *)
external cosh : float -> float = "caml_cosh_float"

(** The hyperbolic sine. *)
external sinh : float -> float = "caml_sinh_float"

(** The hyperbolic tangent. *)
external tanh : float -> float = "caml_tanh_float"

(** The inverse of [cosh]. *)
external acosh : float -> float = "caml_acosh_float"

(** The inverse of [sinh]. *)
external asinh : float -> float = "caml_asinh_float"

(** The inverse of [tanh]. *)
external atanh : float -> float = "caml_atanh_float"

(** Rounds up to a whole number. *)
external ceil : float -> float = "caml_ceil_float"

(** Rounds down to a whole number. *)
external floor : float -> float = "caml_floor_float"

(** The magnitude. *)
external abs_float : float -> float = "%absfloat"

(** The magnitude of the first argument with the sign of the second. *)
external copysign : float -> float -> float = "caml_copysign_float"

(** The remainder of a division rounded toward zero. *)
external mod_float : float -> float -> float = "caml_fmod_float"

(** Splits a float into a fraction, at least 0.5 and below 1 in magnitude, and a power of two. *)
external frexp : float -> float * int = "caml_frexp_float"

(** [ldexp x n] is [x] times 2{^n}. *)
external ldexp : float -> int -> float = "caml_ldexp_float"

(** The fractional part and the whole part. *)
external modf : float -> float * float = "caml_modf_float"

(** The same as [float_of_int]. *)
external float : int -> float = "%floatofint"

(** The nearest float. *)
external float_of_int : int -> float = "%floatofint"

(** The same as [int_of_float]. *)
external truncate : float -> int = "%intoffloat"

(** Drops the fractional part. Unspecified when the result does not fit. *)
external int_of_float : float -> int = "%intoffloat"

(** Above every finite float. *)
val infinity : float

(** Below every finite float. *)
val neg_infinity : float

(** Not a number: it equals nothing, not even itself. *)
val nan : float

(** The greatest finite float. *)
val max_float : float

(** The least positive normal float. *)
val min_float : float

(** The gap between 1 and the next float. *)
val epsilon_float : float

(** The five classes of floats in IEEE 754. *)
type fpclass =
  | FP_normal
  | FP_subnormal
  | FP_zero
  | FP_infinite
  | FP_nan

(** The class of a float. *)
external classify_float : float -> fpclass = "caml_classify_float"

(** {1 Strings, characters and unit} *)

(** Joins two strings. *)
external ( ^ ) : string -> string -> string = "camlet_string_concat"

(** The code of a character. *)
external int_of_char : char -> int = "%identity"

(** The character with this code. Raises [Invalid_argument] outside 0 to 255. *)
val char_of_int : int -> char

(** Discards a value. *)
external ignore : 'a -> unit = "%ignore"

(** {1 Conversions to and from text} *)

(** ["true"] or ["false"]. *)
val string_of_bool : bool -> string

(** Reads ["true"] or ["false"]. *)
val bool_of_string_opt : string -> bool option

(** Like [bool_of_string_opt], but raises [Invalid_argument]. *)
val bool_of_string : string -> bool

(** The decimal digits, after a minus sign if negative. *)
external string_of_int : int -> string = "camlet_string_of_int"

(** Reads an integer in decimal, or after [0x], [0o], [0b] or [0u]. Underscores may follow digits. *)
external int_of_string_opt : string -> int option = "camlet_int_of_string_opt"

(** Like [int_of_string_opt], but raises [Failure]. *)
external int_of_string : string -> int = "caml_int_of_string"

(** Adds a dot to a numeral that would otherwise read as an integer. *)
val valid_float_lexem : string -> string

(** A float literal of at most 12 significant digits. *)
val string_of_float : float -> string

(** Reads a decimal or hexadecimal float, an infinity or a nan. Underscores are skipped. *)
external float_of_string_opt : string -> float option = "camlet_float_of_string_opt"

(** Like [float_of_string_opt], but raises [Failure]. *)
external float_of_string : string -> float = "caml_float_of_string"

(** {1 Pairs and lists} *)

(** The first of a pair. *)
external fst : 'a * 'b -> 'a = "%field0"

(** The second of a pair. *)
external snd : 'a * 'b -> 'b = "%field1"

(** Joins two lists. It copies the first and shares the second. *)
val ( @ ) : 'a list -> 'a list -> 'a list

(** {1 Channels} *)

(** A buffered source of bytes. *)
type in_channel

(** A buffered destination for bytes. *)
type out_channel

(** How a file is opened. Binary and text modes behave alike, and reads always wait for data. *)
type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

(** Standard input. *)
val stdin : in_channel

(** Standard output. *)
val stdout : out_channel

(** Standard error. *)
val stderr : out_channel

(** {1 Writing to channels} *)

(** Opens a file for writing with these flags and, if it is created, these permissions. *)
val open_out_gen : open_flag list -> int -> string -> out_channel

(** Creates or empties a file, and opens it for writing. Raises [Sys_error] on failure. *)
val open_out : string -> out_channel

(** The same as [open_out]. *)
val open_out_bin : string -> out_channel

(** Writes out what is buffered. *)
val flush : out_channel -> unit

(** Flushes every open channel, ignoring errors. *)
val flush_all : unit -> unit

(** Writes a character. *)
external output_char : out_channel -> char -> unit = "camlet_output_byte"

(** Writes a string. *)
external output_string : out_channel -> string -> unit = "camlet_output_string"

(** Writes a whole byte sequence. *)
val output_bytes : out_channel -> bytes -> unit

(** [output channel bytes start count] writes part of a byte sequence. *)
val output : out_channel -> bytes -> int -> int -> unit

(** [output_substring channel text start count] writes part of a string. *)
val output_substring : out_channel -> string -> int -> int -> unit

(** Writes the low 8 bits. *)
val output_byte : out_channel -> int -> unit

(** Writes the low 32 bits, most significant byte first. *)
val output_binary_int : out_channel -> int -> unit

(** Writes a value as [Marshal] does. *)
val output_value : out_channel -> 'a -> unit

(** Flushes, and moves to this offset in the file. *)
val seek_out : out_channel -> int -> unit

(** The offset of the next byte to be written. *)
val pos_out : out_channel -> int

(** The size of the file, without what is still buffered. *)
val out_channel_length : out_channel -> int

(** Flushes and closes. Later writes raise [Sys_error]. *)
val close_out : out_channel -> unit

(** Like [close_out], but ignores errors. *)
val close_out_noerr : out_channel -> unit

(** Has no effect: bytes are never translated. *)
val set_binary_mode_out : out_channel -> bool -> unit

(** {1 Reading from channels} *)

(** Opens a file for reading with these flags and, if it is created, these permissions. *)
val open_in_gen : open_flag list -> int -> string -> in_channel

(** Opens a file for reading. Raises [Sys_error] on failure. *)
val open_in : string -> in_channel

(** The same as [open_in]. *)
val open_in_bin : string -> in_channel

(** Reads a byte, or raises [End_of_file]. *)
val input_byte : in_channel -> int

(** Reads a character, or raises [End_of_file]. *)
val input_char : in_channel -> char

(** Reads a line and drops its newline, or raises [End_of_file]. *)
val input_line : in_channel -> string

(** [input channel bytes start count] reads up to [count] bytes and tells how many: 0 at the end of input. *)
val input : in_channel -> bytes -> int -> int -> int

(** [really_input] without the check of the range. *)
val unsafe_really_input : in_channel -> bytes -> int -> int -> unit

(** Like [input], but fills the whole range or raises [End_of_file]. *)
val really_input : in_channel -> bytes -> int -> int -> unit

(** Reads exactly this many bytes, or raises [End_of_file]. *)
val really_input_string : in_channel -> int -> string

(** Reads a signed 32-bit integer, most significant byte first. *)
val input_binary_int : in_channel -> int

(** Reads what [output_value] wrote. It must be used at the type that was written. *)
val input_value : in_channel -> 'a

(** Moves to this offset in the file. *)
val seek_in : in_channel -> int -> unit

(** The offset of the next byte to be read. *)
val pos_in : in_channel -> int

(** The size of the file. *)
val in_channel_length : in_channel -> int

(** Closes. Later reads raise [Sys_error]. *)
val close_in : in_channel -> unit

(** Like [close_in], but ignores errors. *)
val close_in_noerr : in_channel -> unit

(** Has no effect: bytes are never translated. *)
val set_binary_mode_in : in_channel -> bool -> unit

(** Offsets and sizes as [int64]. *)
module LargeFile : sig
  (** Flushes, and moves to this offset. *)
  val seek_out : out_channel -> int64 -> unit

  (** The offset of the next byte to be written. *)
  val pos_out : out_channel -> int64

  (** The size of the file. *)
  val out_channel_length : out_channel -> int64

  (** Moves to this offset. *)
  val seek_in : in_channel -> int64 -> unit

  (** The offset of the next byte to be read. *)
  val pos_in : in_channel -> int64

  (** The size of the file. *)
  val in_channel_length : in_channel -> int64
end

(** {1 The standard channels} *)

(** Writes a character to [stdout]. *)
val print_char : char -> unit

(** Writes a string to [stdout]. *)
val print_string : string -> unit

(** Writes a byte sequence to [stdout]. *)
val print_bytes : bytes -> unit

(** Writes an integer to [stdout], in decimal. *)
val print_int : int -> unit

(** Writes a float to [stdout], as [string_of_float] gives it. *)
val print_float : float -> unit

(** Writes a string and a newline to [stdout], and flushes it. *)
val print_endline : string -> unit

(** Writes a newline to [stdout], and flushes it. *)
val print_newline : unit -> unit

(** Writes a character to [stderr]. *)
val prerr_char : char -> unit

(** Writes a string to [stderr]. *)
val prerr_string : string -> unit

(** Writes a byte sequence to [stderr]. *)
val prerr_bytes : bytes -> unit

(** Writes an integer to [stderr], in decimal. *)
val prerr_int : int -> unit

(** Writes a float to [stderr], as [string_of_float] gives it. *)
val prerr_float : float -> unit

(** Writes a string and a newline to [stderr], and flushes it. *)
val prerr_endline : string -> unit

(** Writes a newline to [stderr], and flushes it. *)
val prerr_newline : unit -> unit

(** Flushes [stdout], then reads a line from [stdin]. *)
val read_line : unit -> string

(** [int_of_string_opt] of the next line. *)
val read_int_opt : unit -> int option

(** [int_of_string] of the next line. *)
val read_int : unit -> int

(** [float_of_string_opt] of the next line. *)
val read_float_opt : unit -> float option

(** [float_of_string] of the next line. *)
val read_float : unit -> float

(** {1 References and results} *)

(** A mutable cell. *)
type 'a ref = { mutable contents : 'a }

(** A new cell that holds this value. *)
external ref : 'a -> 'a ref = "%makemutable"

(** What a cell holds. *)
external ( ! ) : 'a ref -> 'a = "%field0"

(** Replaces what a cell holds. *)
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"

(** Adds one. *)
external incr : int ref -> unit = "%incr"

(** Subtracts one. *)
external decr : int ref -> unit = "%decr"

(** A success or a failure. *)
type ('a, 'b) result =
  | Ok of 'a
  | Error of 'b

(** {1 Format strings} *)

(** A format string. At run time it is its own source text. *)
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6

(** A format without readers. *)
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6

(** A format whose [%a] printers give the same type as the whole. *)
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

(** The source text of a format. *)
external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "%identity"

(** Makes a string literal a format. *)
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

(** Joins two formats. *)
val ( ^^ ) :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6

(** {1 Ending the program} *)

(** Registers a function to run when the program ends. The latest runs first. *)
val at_exit : (unit -> unit) -> unit

(** Runs the [at_exit] functions that have not run yet, then flushes every channel. *)
val do_at_exit : unit -> unit

(** What [do_at_exit] calls first. [Domain.at_exit] sets it. *)
val do_domain_local_at_exit : (unit -> unit) ref

(** Calls [do_at_exit], then ends the program with this status. *)
val exit : int -> 'a
