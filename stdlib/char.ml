type t = char

external code : char -> int = "%identity"

external unsafe_chr : int -> char = "%identity"

external repeat : int -> char -> string = "camlet_string_make"

external escape_string : string -> string = "camlet_string_escaped"

external hash_with_limits : int -> int -> int -> char -> int = "caml_hash"

let chr n = if n >= 0 && n <= 255 then unsafe_chr n else invalid_arg "Char.chr"

let escaped = function
  | '\'' -> "\\'"
  | '"' -> "\""
  | char -> escape_string (repeat 1 char)

let compare a b = code a - code b

external equal : t -> t -> bool = "%equal"

module Ascii = struct
  let min = '\000'

  let max = '\127'

  let is_valid char = char <= max

  let is_upper char = char >= 'A' && char <= 'Z'

  let is_lower char = char >= 'a' && char <= 'z'

  let is_letter char = is_lower char || is_upper char

  let is_digit char = char >= '0' && char <= '9'

  let is_alphanum char = is_letter char || is_digit char

  let is_white char = char = ' ' || (char >= '\t' && char <= '\r')

  let is_blank char = char = ' ' || char = '\t'

  let is_graphic char = char > ' ' && char < max

  let is_print char = char >= ' ' && char < max

  let is_control char = char < ' ' || char = max

  let is_hex_digit char = is_digit char || (char >= 'a' && char <= 'f') || (char >= 'A' && char <= 'F')

  let uppercase char = if is_lower char then unsafe_chr (code char - 32) else char

  let lowercase char = if is_upper char then unsafe_chr (code char + 32) else char

  let digit_to_int char =
    if is_digit char then code char - code '0' else invalid_arg (escaped char ^ ": not a decimal digit")

  let digit_of_int n = unsafe_chr (code '0' + abs (n mod 10))

  let hex_digit_to_int char =
    if is_digit char then code char - code '0'
    else if is_hex_digit char then code (lowercase char) - code 'a' + 10
    else invalid_arg (escaped char ^ ": not a hexadecimal digit")

  let lower_hex_digit_of_int n =
    let digit = abs (n mod 16) in
    unsafe_chr (if digit < 10 then code '0' + digit else code 'a' + digit - 10)

  let upper_hex_digit_of_int n = uppercase (lower_hex_digit_of_int n)
end

let lowercase_ascii = Ascii.lowercase

let uppercase_ascii = Ascii.uppercase

let seeded_hash seed char = hash_with_limits 10 100 seed char

let hash char = seeded_hash 0 char
