(* The patterns of [Str], as trees. *)

(** A set of bytes: 256 flags. It is not changed once it is built. *)
module Byte_set = struct
  type t = bytes

  let empty () = Bytes.make 256 '\000'

  let add set char = Bytes.set set (Char.code char) '\001'

  let mem set char = Bytes.get set (Char.code char) <> '\000'

  let of_test test = Bytes.init 256 (fun code -> if test (Char.unsafe_chr code) then '\001' else '\000')

  let all = Bytes.make 256 '\001'

  let singleton char =
    let set = empty () in
    add set char;
    set

  let union left right =
    if left == all || right == all then all else of_test (fun char -> mem left char || mem right char)

  let complement set = of_test (fun char -> not (mem set char))

  let disjoint left right =
    let rec from code =
      code = 256 || ((Bytes.get left code = '\000' || Bytes.get right code = '\000') && from (code + 1))
    in
    from 0

  (** The set's member, if it has just one. *)
  let only_member set =
    match Bytes.index_opt set '\001' with
    | Some code when not (Bytes.contains_from set (code + 1) '\001') -> Some (Char.unsafe_chr code)
    | _ -> None
end

type anchor =
  | Line_start
  | Line_end
  | Word_boundary

type t =
  | Byte of char
  | One_of of Byte_set.t
  | Anchor of anchor
  | Sequence of t list
  | Alternatives of t list
  | Optional of t
  | Star of t
  | Plus of t
  | Group of int * t
  | Reference of int

(* Letters are those of Latin-1. *)

let is_word_letter = function
  | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> true
  | char -> char >= '\192' && char <> '\215' && char <> '\247'

let other_case = function
  | ('a' .. 'z' | 'A' .. 'Z' | '\192' .. '\214' | '\216' .. '\222' | '\224' .. '\246' | '\248' .. '\254') as letter ->
    Char.unsafe_chr (Char.code letter lxor 32)
  | char -> char

let in_both_cases set = Byte_set.of_test (fun char -> Byte_set.mem set char || Byte_set.mem set (other_case char))

let byte ~fold_case char =
  if fold_case && other_case char <> char then begin
    let set = Byte_set.singleton char in
    Byte_set.add set (other_case char);
    One_of set
  end
  else Byte char

let all_but_newline =
  let set = Bytes.copy Byte_set.all in
  Bytes.set set (Char.code '\n') '\000';
  set

(** The pattern that matches just this text, and its number of groups. *)
let literal ~fold_case text = (Sequence (List.init (String.length text) (fun index -> byte ~fold_case text.[index])), 1)

(** A pattern's tree, and its number of groups. The whole match is group 0, and one that is only referred to counts. *)
let parse ~fold_case source =
  let length = String.length source in
  let position = ref 0 and groups = ref 1 and last_referred = ref 0 in
  let is_at offset char = !position + offset < length && source.[!position + offset] = char in
  let skip char = is_at 0 char && (incr position; true) in
  let sees_escaped char = is_at 0 '\\' && is_at 1 char in
  let skip_escaped char = sees_escaped char && (position := !position + 2; true) in
  let take () =
    incr position;
    source.[!position - 1]
  in
  let rec add_members set =
    if !position = length then failwith "[ class not closed by ]";
    let low = take () in
    let high = if !position + 1 < length && not (is_at 1 ']') && skip '-' then take () else low in
    for code = Char.code low to Char.code high do
      Byte_set.add set (Char.unsafe_chr code)
    done;
    if not (skip ']') then add_members set
  in
  let bracket () =
    let is_negated = skip '^' and listed = Byte_set.empty () in
    add_members listed;
    let set = if fold_case then in_both_cases listed else listed in
    One_of (if is_negated then Byte_set.complement set else set)
  in
  let rec repeated pattern =
    if skip '*' then repeated (Star pattern)
    else if skip '+' then repeated (Plus pattern)
    else if skip '?' then repeated (Optional pattern)
    else pattern
  in
  let rec alternatives earlier =
    let branch = sequence [] in
    if skip_escaped '|' then alternatives (branch :: earlier)
    else if earlier = [] then branch
    else Alternatives (List.rev (branch :: earlier))
  and sequence earlier =
    if !position = length || sees_escaped '|' || sees_escaped ')' then Sequence (List.rev earlier)
    else sequence (repeated (atom ()) :: earlier)
  and atom () =
    match take () with
    | '.' -> One_of all_but_newline
    | '^' -> Anchor Line_start
    | '$' -> Anchor Line_end
    | '[' -> bracket ()
    | '\\' when !position < length -> escaped ()
    | char -> byte ~fold_case char
  and escaped () =
    match take () with
    | '(' ->
      let number = !groups in
      incr groups;
      let inside = alternatives [] in
      if skip_escaped ')' then Group (number, inside) else failwith "\\( group not closed by \\)"
    | '1' .. '9' as digit ->
      let group = Char.code digit - Char.code '0' in
      last_referred := max !last_referred group;
      Reference group
    | 'b' -> Anchor Word_boundary
    | char -> byte ~fold_case char
  in
  let pattern = alternatives [] in
  if !position < length then failwith "spurious \\) in regular expression";
  (pattern, max !groups (!last_referred + 1))
