(** Regular expressions over bytes. Matching backtracks, repeats greedily, and prefers the earlier alternative. *)

(** {1 Patterns} *)

(** A compiled pattern. *)
type regexp

(** Compiles a pattern. Raises [Failure] if a group or a set is not closed.
    {v
    .        any byte but a newline       ^  $     the start and the end of a line
    [a-z]    one of a set                 \b       the edge of a word
    [^a-z]   one not in a set             \|       either side
    *  +  ?  any number, some, at most 1  \( \)    a group
    \1 .. \9 what a group matched         \c       the byte c itself
    v}
    Every other byte stands for itself, parentheses, braces and [|] too. A backslash is not special in a set. *)
val regexp : string -> regexp

(** As [regexp], but a letter of Latin-1 matches in either case. *)
val regexp_case_fold : string -> regexp

(** The source of a pattern that matches just this text. *)
val quote : string -> string

(** A pattern that matches just this text. *)
val regexp_string : string -> regexp

(** As [regexp_string], but in either case. *)
val regexp_string_case_fold : string -> regexp

(** {1 Matching}

    A position is from 0 to the length of the text. Any other raises [Invalid_argument]. *)

(** Whether a match starts at this position. It need not reach the end of the text. *)
val string_match : regexp -> string -> int -> bool

(** Where the first match at or after this position starts. Raises [Not_found]. *)
val search_forward : regexp -> string -> int -> int

(** Where the last match that starts at or before this position starts. Raises [Not_found]. *)
val search_backward : regexp -> string -> int -> int

(** As [string_match], but also true if the text ends while it could still become a match. *)
val string_partial_match : regexp -> string -> int -> bool

(** {1 The last match}

    Every function that matches, replaces or splits sets it. Where these take a text, pass the one that was matched.
    They raise [Not_found] for a group that took no part, and [Invalid_argument] if there is no such group or match. *)

(** The part of the text that matched. *)
val matched_string : string -> string

(** The position of the match's first byte. *)
val match_beginning : unit -> int

(** The position just after the match. *)
val match_end : unit -> int

(** The part of the text that a group matched. Groups count from 1, by their openings; 0 is the whole match. *)
val matched_group : int -> string -> string

(** The position of a group's first byte. *)
val group_beginning : int -> int

(** The position just after a group. *)
val group_end : int -> int

(** {1 Replacement}

    In a template, [\0] to [\9] stand for the groups, and [\\] for a backslash. *)

(** [global_replace regexp template text] replaces every match. *)
val global_replace : regexp -> string -> string -> string

(** As [global_replace], for the first match alone. *)
val replace_first : regexp -> string -> string -> string

(** Replaces every match with what the function gives. It gets the whole text, and can ask about the last match. *)
val global_substitute : regexp -> (string -> string) -> string -> string

(** As [global_substitute], for the first match alone. *)
val substitute_first : regexp -> (string -> string) -> string -> string

(** [replace_matched template text] fills in the template from the last match. *)
val replace_matched : string -> string -> string

(** {1 Splitting}

    The bounded forms make at most so many pieces, and the last holds the rest. A bound of 0 is none. *)

(** The pieces between matches. One match at each end of the text is ignored. *)
val split : regexp -> string -> string list

(** As [split], with a bound. *)
val bounded_split : regexp -> string -> int -> string list

(** As [split], but a match at an end of the text gives an empty piece there. *)
val split_delim : regexp -> string -> string list

(** As [split_delim], with a bound. *)
val bounded_split_delim : regexp -> string -> int -> string list

(** A piece between matches, or a match. *)
type split_result =
  | Text of string
  | Delim of string

(** The matches, and the pieces between them that are not empty. *)
val full_split : regexp -> string -> split_result list

(** As [full_split], with a bound. *)
val bounded_full_split : regexp -> string -> int -> split_result list

(** {1 Parts of strings} *)

(** What comes before this position. *)
val string_before : string -> int -> string

(** What comes from this position on. *)
val string_after : string -> int -> string

(** So many bytes from the start. *)
val first_chars : string -> int -> string

(** So many bytes from the end. *)
val last_chars : string -> int -> string
