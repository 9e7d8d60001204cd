let current_dir_name = "."

let parent_dir_name = ".."

let dir_sep = "/"

let null = "/dev/null"

let concat directory name =
  if directory = "" || String.ends_with ~suffix:"/" directory then directory ^ name else directory ^ "/" ^ name

let is_relative path = not (String.starts_with ~prefix:"/" path)

let is_implicit path =
  is_relative path && not (String.starts_with ~prefix:"./" path || String.starts_with ~prefix:"../" path)

let drop_last count path = String.sub path 0 (String.length path - count)

let between path start stop = String.sub path start (stop - start)

(* Moves back from [stop] for as long as the character before it passes the test. *)
let rec back_over test path stop = if stop > 0 && test path.[stop - 1] then back_over test path (stop - 1) else stop

let back_over_slashes = back_over (fun char -> char = '/')

let back_over_name = back_over (fun char -> char <> '/')

let check_suffix path suffix = String.ends_with ~suffix path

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
  match back_over_slashes path (String.length path) with
  | 0 -> if path = "" then "." else "/"
  | stop -> between path (back_over_name path stop) stop

let dirname path =
  let name_start = back_over_name path (back_over_slashes path (String.length path)) in
  match back_over_slashes path name_start with
  | 0 -> if is_relative path then "." else "/"
  | stop -> between path 0 stop

(* Temporary files *)

let temp_dir_name = ref (try Sys.getenv "TMPDIR" with Not_found -> "/tmp")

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

let quote word = "'" ^ String.concat "'\\''" (String.split_on_char '\'' word) ^ "'"

let quote_command program ?stdin ?stdout ?stderr arguments =
  let redirect operator = function
    | Some path -> operator ^ quote path
    | None -> ""
  in
  let errors = if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr in
  String.concat " " (List.map quote (program :: arguments)) ^ redirect " <" stdin ^ redirect " >" stdout ^ errors
