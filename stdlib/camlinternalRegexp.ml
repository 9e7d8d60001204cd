(* The matcher of [Str]. A pattern becomes a graph of steps, which one loop follows. It backtracks through a list of
   the choices still open, so a long match takes no stack.

   Each part is compiled knowing which bytes may come after it. So a choice that cannot succeed is never recorded:
   in [[0-9]+,] the digits are not given back one by one, since none of them is a comma. *)

open CamlinternalRegexpSyntax

(* A run keeps positions in numbered slots: group [n] has [2n] and [2n + 1], and then each loop that could turn
   without moving has one for where its last turn began. A slot that is not set holds -1. *)
type step =
  | Accept
  | Fail
  | Match_byte of char * step
  | Match_set of Byte_set.t * step
  | Match_run of run
  | Match_anchor of anchor * step
  | Match_group of int * step
  | Choose of choice
  | Loop of int  (** Back to a numbered choice. A cycle here would keep [=] on two patterns from ending. *)
  | Save of int * step
  | Require_progress of int * step

(* As many [members] as there are, and at least [least]. It [yields] some if what follows could start with one. *)
and run = { members : Byte_set.t; least : int; yields : bool; follow : Byte_set.t; next : step }

(* [preferred] can only match at one of its [openers], or at the end of the text. *)
and choice = { openers : Byte_set.t; preferred : step; fallback : step }

type t = { start : step; loops : step array; starters : Byte_set.t; only_starter : char option; groups : int; slots : int }

(* Compilation *)

let rec may_be_empty = function
  | Byte _ | One_of _ -> false
  | Anchor _ | Optional _ | Star _ | Reference _ -> true
  | Sequence parts -> List.for_all may_be_empty parts
  | Alternatives branches -> List.exists may_be_empty branches
  | Plus inside | Group (_, inside) -> may_be_empty inside

(* Adds the bytes that a match which is not empty can start with. *)
let rec add_starters set = function
  | Byte char -> Byte_set.add set char
  | One_of members -> Bytes.iteri (fun code flag -> if flag <> '\000' then Bytes.set set code flag) members
  | Reference _ -> Bytes.fill set 0 256 '\001'
  | Anchor _ | Sequence [] -> ()
  | Sequence (first :: rest) ->
    add_starters set first;
    if may_be_empty first then add_starters set (Sequence rest)
  | Alternatives branches -> List.iter (add_starters set) branches
  | Optional inside | Star inside | Plus inside | Group (_, inside) -> add_starters set inside

(* The bytes that can come first in the pattern and then something that starts with one of [follow]. *)
let starters pattern follow =
  match pattern with
  | One_of members -> members
  | _ ->
    let set = if may_be_empty pattern then Bytes.copy follow else Byte_set.empty () in
    add_starters set pattern;
    set

let compile (pattern, groups) =
  let slots = ref (2 * groups) and loops = ref [] in
  let rec link pattern follow next =
    match pattern with
    | Byte char -> Match_byte (char, next)
    | One_of members -> Match_set (members, next)
    | Anchor anchor -> Match_anchor (anchor, next)
    | Reference group -> Match_group (group, next)
    | Group (group, inside) -> Save (2 * group, link inside follow (Save ((2 * group) + 1, next)))
    | Sequence parts -> link_backwards (List.rev parts) follow next
    | Optional inside -> prefer inside follow next next
    | Alternatives branches -> (
      match List.rev branches with
      | [] -> Fail
      | last :: earlier ->
        List.fold_left (fun fallback branch -> prefer branch follow next fallback) (link last follow next) earlier)
    | Star inside -> repeat ~least:0 inside follow next
    | Plus inside -> repeat ~least:1 inside follow next
  and link_backwards parts follow next =
    match parts with
    | [] -> next
    | [ first ] -> link first follow next
    (* A byte does not look at what follows it, which saves making a set for each byte of a word. *)
    | part :: (Byte _ :: _ as earlier) -> link_backwards earlier Byte_set.all (link part follow next)
    | part :: earlier -> link_backwards earlier (starters part follow) (link part follow next)
  and prefer pattern follow next fallback =
    Choose { openers = starters pattern follow; preferred = link pattern follow next; fallback }
  and repeat ~least inside follow next =
    match inside with
    | Byte char -> repeat ~least (One_of (Byte_set.singleton char)) follow next
    | One_of members -> Match_run { members; least; yields = not (Byte_set.disjoint members follow); follow; next }
    | _ ->
      let again = Loop (List.length !loops) and choice = ref Fail in
      loops := choice :: !loops;
      let openers = starters inside follow in
      let link_turn = link inside (Byte_set.union openers follow) in
      let first_turn, later_turn =
        if may_be_empty inside then begin
          let slot = !slots in
          incr slots;
          let turn = link_turn (Require_progress (slot, again)) in
          (turn, Save (slot, turn))
        end
        else
          let turn = link_turn again in
          (turn, turn)
      in
      choice := Choose { openers; preferred = later_turn; fallback = next };
      if least = 0 then again else first_turn
  in
  let start = link pattern Byte_set.all Accept and starters = starters pattern Byte_set.all in
  let loops = Array.of_list (List.rev_map ( ! ) !loops) in
  { start; loops; starters; only_starter = Byte_set.only_member starters; groups; slots = !slots }

(* Matching *)

type trail =
  | Exhausted
  | Retry of step * int * trail
  | Restore of int * int * trail  (** a slot and what it held *)
  | Shorten of run * int * int * trail  (** where the run may end at the earliest, and where it ends now *)

let[@inline] is_in (set : Byte_set.t) char = Bytes.unsafe_get set (Char.code char) <> '\000'

let is_word_at text position = position >= 0 && position < String.length text && is_word_letter text.[position]

let holds anchor text position =
  match anchor with
  | Line_start -> position = 0 || text.[position - 1] = '\n'
  | Line_end -> position = String.length text || text.[position] = '\n'
  | Word_boundary -> is_word_at text (position - 1) <> is_word_at text position

let rec end_of_run members text position =
  if position < String.length text && is_in members text.[position] then end_of_run members text (position + 1)
  else position

let rec last_among set text ~least position =
  if position < least || is_in set text.[position] then position else last_among set text ~least (position - 1)

(* How far the text from [position] repeats that from [start] up to [stop]. *)
let rec end_of_copy text start stop position =
  if start < stop && position < String.length text && text.[start] = text.[position] then
    end_of_copy text (start + 1) stop (position + 1)
  else position

(* Gives the end of the match, or -1 with the slots as they were. If [partial], running out of text is a match. *)
let rec follow ~partial loops text (slots : int array) step position trail =
  let length = String.length text in
  match step with
  | Accept -> position
  | Match_byte (char, next) when position < length ->
    follow ~partial loops text slots (if text.[position] = char then next else Fail) (position + 1) trail
  | Match_set (members, next) when position < length ->
    follow ~partial loops text slots (if is_in members text.[position] then next else Fail) (position + 1) trail
  | Match_byte _ | Match_set _ -> if partial then position else follow ~partial loops text slots Fail position trail
  | Match_run run ->
    let least = position + run.least and stop = end_of_run run.members text position in
    if partial && stop = length && (run.yields || stop < least) then stop
    else if stop < least then follow ~partial loops text slots Fail position trail
    else
      let trail = if run.yields then Shorten (run, least, stop, trail) else trail in
      follow ~partial loops text slots run.next stop trail
  | Match_anchor (anchor, next) ->
    follow ~partial loops text slots (if holds anchor text position then next else Fail) position trail
  | Match_group (group, next) ->
    let start = slots.(2 * group) and stop = slots.((2 * group) + 1) in
    if start < 0 || stop < 0 then follow ~partial loops text slots Fail position trail
    else
      let reached = end_of_copy text start stop position in
      if reached - position >= stop - start then follow ~partial loops text slots next reached trail
      else if partial && reached = length then reached
      else follow ~partial loops text slots Fail position trail
  | Choose { openers; preferred; fallback } ->
    if position < length && not (is_in openers text.[position]) then
      follow ~partial loops text slots fallback position trail
    else follow ~partial loops text slots preferred position (Retry (fallback, position, trail))
  | Loop number -> follow ~partial loops text slots loops.(number) position trail
  | Save (slot, next) ->
    let trail = Restore (slot, slots.(slot), trail) in
    slots.(slot) <- position;
    follow ~partial loops text slots next position trail
  | Require_progress (slot, next) ->
    follow ~partial loops text slots (if slots.(slot) = position then Fail else next) position trail
  | Fail -> (
    match trail with
    | Exhausted -> -1
    | Retry (step, position, trail) -> follow ~partial loops text slots step position trail
    | Restore (slot, held, trail) ->
      slots.(slot) <- held;
      follow ~partial loops text slots Fail position trail
    | Shorten (run, least, stop, trail) ->
      let stop = last_among run.follow text ~least (stop - 1) in
      if stop < least then follow ~partial loops text slots Fail position trail
      else follow ~partial loops text slots run.next stop (Shorten (run, least, stop, trail)))

(** Where each group of a match starts and ends, or -1. It is empty when there is no match. *)
type bounds = int array

let bounds_of regexp slots start stop : bounds =
  slots.(0) <- start;
  slots.(1) <- stop;
  if regexp.slots = 2 * regexp.groups then slots else Array.sub slots 0 (2 * regexp.groups)

let fresh_slots regexp = if regexp.slots = 2 then [| -1; -1 |] else Array.make regexp.slots (-1)

let match_at ~partial regexp text start : bounds =
  let slots = fresh_slots regexp in
  let stop = follow ~partial regexp.loops text slots regexp.start start Exhausted in
  if stop < 0 then [||] else bounds_of regexp slots start stop

external index_from : string -> int -> char -> int = "camlet_text_index"

let rec first_among set text position =
  if position = String.length text || is_in set text.[position] then position else first_among set text (position + 1)

(* The first place from [position] on where a match could start. The end of the text always is one. *)
let next_candidate regexp text position =
  match regexp.only_starter with
  | None -> first_among regexp.starters text position
  | Some char ->
    let found = index_from text position char in
    if found < 0 then String.length text else found

let rec search_from regexp text slots position =
  let start = next_candidate regexp text position in
  let stop = follow ~partial:false regexp.loops text slots regexp.start start Exhausted in
  if stop >= 0 then bounds_of regexp slots start stop
  else if start = String.length text then [||]
  else search_from regexp text slots (start + 1)

let search_forward regexp text position : bounds = search_from regexp text (fresh_slots regexp) position

let search_backward regexp text position : bounds =
  let slots = fresh_slots regexp in
  let rec from start =
    if start < 0 then [||]
    else
      let stop = follow ~partial:false regexp.loops text slots regexp.start start Exhausted in
      if stop >= 0 then bounds_of regexp slots start stop
      else from (last_among regexp.starters text ~least:0 (start - 1))
  in
  from position
