let current_dir_name = "."

let parent_dir_name = ".."

let dir_sep = if Sys.win32 then "\\" else "/"

let null = if Sys.win32 then "NUL" else "/dev/null"

let is_separator char = char = '/' || (Sys.win32 && (char = '\\' || char = ':'))

(* On Windows, a leading [C:] and the rest. *)
let split_drive path =
  let is_letter = function 'a' .. 'z' | 'A' .. 'Z' -> true | _ -> false in
  if Sys.win32 && String.length path >= 2 && is_letter path.[0] && path.[1] = ':' then
    (String.sub path 0 2, String.sub path 2 (String.length path - 2))
  else ("", path)

let concat directory name =
  if directory = "" || is_separator directory.[String.length directory - 1] then directory ^ name
  else directory ^ dir_sep ^ name

let is_relative path = path = "" || (fst (split_drive path) = "" && not (is_separator path.[0]))

let is_implicit path =
  let starts_in prefix =
    String.starts_with ~prefix:(prefix ^ "/") path || String.starts_with ~prefix:(prefix ^ dir_sep) path
  in
  is_relative path && not (starts_in current_dir_name || starts_in parent_dir_name)

let drop_last count path = String.sub path 0 (String.length path - count)

let between path start stop = String.sub path start (stop - start)

(* Moves back from [stop] for as long as the character before it passes the test. *)
let rec back_over test path stop = if stop > 0 && test path.[stop - 1] then back_over test path (stop - 1) else stop

let back_over_slashes = back_over is_separator

let back_over_name = back_over (fun char -> not (is_separator char))

let check_suffix path suffix =
  if Sys.win32 then String.ends_with ~suffix:(String.lowercase_ascii suffix) (String.lowercase_ascii path)
  else String.ends_with ~suffix path

let chop_suffix_opt ~suffix path =
  if check_suffix path suffix then Some (drop_last (String.length suffix) path) else None

let chop_suffix path suffix =
  match chop_suffix_opt ~suffix path with
  | Some stem -> stem
  | None -> invalid_arg "Filename.chop_suffix"

let extension path =
  let stop = String.length path in
  let name_start = back_over_name path stop in
  let dot = back_over (fun char -> char <> '.') path stop - 1 in
  if back_over (fun char -> char = '.') path dot > name_start then between path dot stop else ""

let remove_extension path = drop_last (String.length (extension path)) path

let chop_extension path =
  if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path

let basename path =
  let _, path = split_drive path in
  match back_over_slashes path (String.length path) with
  | 0 -> if path = "" then "." else String.sub path 0 1
  | stop -> between path (back_over_name path stop) stop

let dirname path =
  let drive, path = split_drive path in
  let name_start = back_over_name path (back_over_slashes path (String.length path)) in
  match back_over_slashes path name_start with
  | 0 -> drive ^ if is_relative path then "." else String.sub path 0 1
  | stop -> drive ^ between path 0 stop

(* Temporary files *)

let temp_dir_name =
  let variable, default = if Sys.win32 then ("TEMP", ".") else ("TMPDIR", "/tmp") in
  ref (try Sys.getenv variable with Not_found -> default)

let get_temp_dir_name () = !temp_dir_name

let set_temp_dir_name directory = temp_dir_name := directory

(* Creation is exclusive, so the names need not be unpredictable where the host has no entropy to give. *)
let name_generator = lazy (try Random.State.make_self_init () with Sys_error _ -> Random.State.make [||])

let rec create_fresh create directory prefix suffix =
  let digit _ = "0123456789abcdef".[Random.State.int (Lazy.force name_generator) 16] in
  let path = concat directory (prefix ^ String.init 6 digit ^ suffix) in
  match create path with
  | created -> (path, created)
  | exception Sys_error _ when Sys.file_exists path -> create_fresh create directory prefix suffix

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600) ?(temp_dir = !temp_dir_name) prefix suffix =
  create_fresh (open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms) temp_dir prefix suffix

let temp_file ?temp_dir prefix suffix =
  let path, channel = open_temp_file ?temp_dir prefix suffix in
  close_out channel;
  path

let temp_dir ?(temp_dir = !temp_dir_name) ?(perms = 0o700) prefix suffix =
  fst (create_fresh (fun path -> Sys.mkdir path perms) temp_dir prefix suffix)

(* Shell commands *)

let quote_for_sh word = "'" ^ String.concat "'\\''" (String.split_on_char '\'' word) ^ "'"

(* A Windows program splits its own command line. Backslashes are special there only before a double quote. *)
let quote_for_windows word =
  let doubling_backslashes piece =
    piece ^ between piece (back_over (fun char -> char = '\\') piece (String.length piece)) (String.length piece)
  in
  "\"" ^ String.concat "\\\"" (List.map doubling_backslashes (String.split_on_char '"' word)) ^ "\""

let quote = if Sys.win32 then quote_for_windows else quote_for_sh

(* cmd.exe reads the line first. A caret hides a character from it, but not within the path of a program or a file. *)
let argument_for_cmd word =
  let escape char = if String.contains "()!^%\"<>&|" char then "^" ^ String.make 1 char else String.make 1 char in
  String.concat "" (List.map escape (List.of_seq (String.to_seq (quote_for_windows word))))

let path_for_cmd path =
  if String.contains path '"' || String.contains path '%' then
    failwith ("Filename.quote_command: bad file name " ^ path);
  "\"" ^ String.map (fun char -> if char = '/' then '\\' else char) path ^ "\""

let quote_command program ?stdin ?stdout ?stderr arguments =
  let quote_path, quote_argument = if Sys.win32 then (path_for_cmd, argument_for_cmd) else (quote, quote) in
  let redirect operator = function
    | Some path -> operator ^ quote_path path
    | None -> ""
  in
  let errors = if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr in
  let words = quote_path program :: List.map quote_argument arguments in
  String.concat " " words ^ redirect " <" stdin ^ redirect " >" stdout ^ errors
