include CamlinternalText

type t = string

external length : string -> int = "%string_length"

external get : string -> int -> char = "%string_safe_get"

external unsafe_get : string -> int -> char = "%string_unsafe_get"

external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "caml_blit_string"

external make : int -> char -> string = "camlet_string_make"

external of_bytes : bytes -> string = "%bytes_to_string"

external to_bytes : string -> bytes = "camlet_bytes_copy_string"

external cat : string -> string -> string = "camlet_string_concat"

external equal : t -> t -> bool = "%equal"

external compare : t -> t -> int = "%compare"

external escaped : string -> string = "camlet_string_escaped"

external uppercase_ascii : string -> string = "camlet_string_uppercase"

external lowercase_ascii : string -> string = "camlet_string_lowercase"

external hash_with_limits : int -> int -> int -> string -> int = "caml_hash"

let empty = ""

let blit = blit_string

(* Up to this length, joining characters costs less than making bytes and converting them. *)
let short = 12

let init count f =
  if count >= 0 && count <= short then begin
    let text = ref "" in
    for position = 0 to count - 1 do
      text := !text ^ make 1 (f position)
    done;
    !text
  end
  else begin
    let bytes = create_bytes count in
    for position = 0 to count - 1 do
      set_char bytes position (f position)
    done;
    of_bytes bytes
  end

let map f text = init (length text) (fun position -> f (unsafe_get text position))

let mapi f text = init (length text) (fun position -> f position (unsafe_get text position))

(* [^] takes constant time: the host copies the parts once, when the result is first read. *)
let rec append_all joined separator = function
  | [] -> joined
  | text :: rest -> append_all (joined ^ separator ^ text) separator rest

let concat separator = function
  | [] -> ""
  | first :: rest -> append_all first separator rest

let change_first change text =
  if length text = 0 then text else make 1 (change (unsafe_get text 0)) ^ unsafe_sub text 1 (length text - 1)

let capitalize_ascii text = change_first Char.uppercase_ascii text

let uncapitalize_ascii text = change_first Char.lowercase_ascii text

let of_seq chars = of_bytes (bytes_of_seq chars)

let seeded_hash seed text = hash_with_limits 10 100 seed text

let hash text = seeded_hash 0 text

(* Spelling *)

external make_ints : int -> int -> int array = "caml_array_make"

(* The Unicode characters of UTF-8 text, in an array that may have room to spare, and their number. *)
let decode_all text =
  let codes = make_ints (length text) 0 in
  let rec decode position count =
    if position >= length text then (codes, count)
    else begin
      let result = get_utf_8_uchar text position in
      codes.(count) <- Uchar.to_int (Uchar.utf_decode_uchar result);
      decode (position + Uchar.utf_decode_length result) (count + 1)
    end
  in
  decode 0 0

(* The optimal string alignment distance. Cell [j] of row [i] is the distance between the first [i] characters of [a]
   and the first [j] of [b]; three rows are kept. A row with no cell under the limit ends the search. *)
let distance_up_to limit (a, a_count) (b, b_count) =
  let rec fill i ~older ~previous ~row =
    if i > a_count then min limit previous.(b_count)
    else begin
      row.(0) <- i;
      let least = ref i in
      for j = 1 to b_count do
        let replaced = previous.(j - 1) + if (a.(i - 1) : int) = b.(j - 1) then 0 else 1 in
        let best = min replaced (1 + min previous.(j) row.(j - 1)) in
        let swaps = i > 1 && j > 1 && a.(i - 1) = b.(j - 2) && a.(i - 2) = b.(j - 1) in
        row.(j) <- (if swaps then min best (older.(j - 2) + 1) else best);
        least := min !least row.(j)
      done;
      if !least >= limit then limit else fill (i + 1) ~older:previous ~previous:row ~row:older
    end
  in
  if abs (a_count - b_count) >= limit then limit
  else begin
    let new_row () = make_ints (b_count + 1) 0 in
    let first = new_row () in
    for j = 1 to b_count do first.(j) <- j done;
    fill 1 ~older:(new_row ()) ~previous:first ~row:(new_row ())
  end

let edit_distance ?(limit = max_int) a b = distance_up_to limit (decode_all a) (decode_all b)

let tolerated_distance word =
  let _, count = decode_all word in
  if count <= 2 then 0 else if count <= 4 then 1 else 2

let spellcheck ?(max_dist = tolerated_distance) iterate word =
  let wanted = decode_all word in
  let best = ref (min (max_dist word) (max_int - 1)) and closest = ref [] in
  iterate (fun candidate ->
    let distance = distance_up_to (!best + 1) wanted (decode_all candidate) in
    if distance < !best then begin
      best := distance;
      closest := [ candidate ]
    end
    else if distance = !best then closest := candidate :: !closest);
  List.rev !closest
