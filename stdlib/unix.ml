(* Errors *)

type error =
  | E2BIG
  | EACCES
  | EAGAIN
  | EBADF
  | EBUSY
  | ECHILD
  | EDEADLK
  | EDOM
  | EEXIST
  | EFAULT
  | EFBIG
  | EINTR
  | EINVAL
  | EIO
  | EISDIR
  | EMFILE
  | EMLINK
  | ENAMETOOLONG
  | ENFILE
  | ENODEV
  | ENOENT
  | ENOEXEC
  | ENOLCK
  | ENOMEM
  | ENOSPC
  | ENOSYS
  | ENOTDIR
  | ENOTEMPTY
  | ENOTTY
  | ENXIO
  | EPERM
  | EPIPE
  | ERANGE
  | EROFS
  | ESPIPE
  | ESRCH
  | EXDEV
  | EWOULDBLOCK
  | EINPROGRESS
  | EALREADY
  | ENOTSOCK
  | EDESTADDRREQ
  | EMSGSIZE
  | EPROTOTYPE
  | ENOPROTOOPT
  | EPROTONOSUPPORT
  | ESOCKTNOSUPPORT
  | EOPNOTSUPP
  | EPFNOSUPPORT
  | EAFNOSUPPORT
  | EADDRINUSE
  | EADDRNOTAVAIL
  | ENETDOWN
  | ENETUNREACH
  | ENETRESET
  | ECONNABORTED
  | ECONNRESET
  | ENOBUFS
  | EISCONN
  | ENOTCONN
  | ESHUTDOWN
  | ETOOMANYREFS
  | ETIMEDOUT
  | ECONNREFUSED
  | EHOSTDOWN
  | EHOSTUNREACH
  | ELOOP
  | EOVERFLOW
  | EUNKNOWNERR of int

exception Unix_error of error * string * string

let known_errors =
  [
    (E2BIG, "E2BIG", "Argument list too long");
    (EACCES, "EACCES", "Permission denied");
    (EAGAIN, "EAGAIN", "Resource temporarily unavailable");
    (EBADF, "EBADF", "Bad file descriptor");
    (EBUSY, "EBUSY", "Device or resource busy");
    (ECHILD, "ECHILD", "No child processes");
    (EDEADLK, "EDEADLK", "Resource deadlock avoided");
    (EDOM, "EDOM", "Numerical argument out of domain");
    (EEXIST, "EEXIST", "File exists");
    (EFAULT, "EFAULT", "Bad address");
    (EFBIG, "EFBIG", "File too large");
    (EINTR, "EINTR", "Interrupted system call");
    (EINVAL, "EINVAL", "Invalid argument");
    (EIO, "EIO", "Input/output error");
    (EISDIR, "EISDIR", "Is a directory");
    (EMFILE, "EMFILE", "Too many open files");
    (EMLINK, "EMLINK", "Too many links");
    (ENAMETOOLONG, "ENAMETOOLONG", "File name too long");
    (ENFILE, "ENFILE", "Too many open files in system");
    (ENODEV, "ENODEV", "No such device");
    (ENOENT, "ENOENT", "No such file or directory");
    (ENOEXEC, "ENOEXEC", "Exec format error");
    (ENOLCK, "ENOLCK", "No locks available");
    (ENOMEM, "ENOMEM", "Cannot allocate memory");
    (ENOSPC, "ENOSPC", "No space left on device");
    (ENOSYS, "ENOSYS", "Function not implemented");
    (ENOTDIR, "ENOTDIR", "Not a directory");
    (ENOTEMPTY, "ENOTEMPTY", "Directory not empty");
    (ENOTTY, "ENOTTY", "Inappropriate ioctl for device");
    (ENXIO, "ENXIO", "No such device or address");
    (EPERM, "EPERM", "Operation not permitted");
    (EPIPE, "EPIPE", "Broken pipe");
    (ERANGE, "ERANGE", "Numerical result out of range");
    (EROFS, "EROFS", "Read-only file system");
    (ESPIPE, "ESPIPE", "Illegal seek");
    (ESRCH, "ESRCH", "No such process");
    (EXDEV, "EXDEV", "Invalid cross-device link");
    (EWOULDBLOCK, "EWOULDBLOCK", "Resource temporarily unavailable");
    (EINPROGRESS, "EINPROGRESS", "Operation now in progress");
    (EALREADY, "EALREADY", "Operation already in progress");
    (ENOTSOCK, "ENOTSOCK", "Socket operation on non-socket");
    (EDESTADDRREQ, "EDESTADDRREQ", "Destination address required");
    (EMSGSIZE, "EMSGSIZE", "Message too long");
    (EPROTOTYPE, "EPROTOTYPE", "Protocol wrong type for socket");
    (ENOPROTOOPT, "ENOPROTOOPT", "Protocol not available");
    (EPROTONOSUPPORT, "EPROTONOSUPPORT", "Protocol not supported");
    (ESOCKTNOSUPPORT, "ESOCKTNOSUPPORT", "Socket type not supported");
    (EOPNOTSUPP, "EOPNOTSUPP", "Operation not supported");
    (EPFNOSUPPORT, "EPFNOSUPPORT", "Protocol family not supported");
    (EAFNOSUPPORT, "EAFNOSUPPORT", "Address family not supported by protocol");
    (EADDRINUSE, "EADDRINUSE", "Address already in use");
    (EADDRNOTAVAIL, "EADDRNOTAVAIL", "Cannot assign requested address");
    (ENETDOWN, "ENETDOWN", "Network is down");
    (ENETUNREACH, "ENETUNREACH", "Network is unreachable");
    (ENETRESET, "ENETRESET", "Network dropped connection on reset");
    (ECONNABORTED, "ECONNABORTED", "Software caused connection abort");
    (ECONNRESET, "ECONNRESET", "Connection reset by peer");
    (ENOBUFS, "ENOBUFS", "No buffer space available");
    (EISCONN, "EISCONN", "Transport endpoint is already connected");
    (ENOTCONN, "ENOTCONN", "Transport endpoint is not connected");
    (ESHUTDOWN, "ESHUTDOWN", "Cannot send after transport endpoint shutdown");
    (ETOOMANYREFS, "ETOOMANYREFS", "Too many references: cannot splice");
    (ETIMEDOUT, "ETIMEDOUT", "Connection timed out");
    (ECONNREFUSED, "ECONNREFUSED", "Connection refused");
    (EHOSTDOWN, "EHOSTDOWN", "Host is down");
    (EHOSTUNREACH, "EHOSTUNREACH", "No route to host");
    (ELOOP, "ELOOP", "Too many levels of symbolic links");
    (EOVERFLOW, "EOVERFLOW", "Value too large for defined data type");
  ]

let row_of error = List.find (fun (known, _, _) -> known = error) known_errors

let error_message = function
  | EUNKNOWNERR code -> "Unknown error " ^ string_of_int code
  | error ->
    let _, _, message = row_of error in
    message

let error_name = function
  | EUNKNOWNERR code -> "EUNKNOWNERR " ^ string_of_int code
  | error ->
    let _, name, _ = row_of error in
    name

let () =
  let quoted text = "\"" ^ String.escaped text ^ "\"" in
  Printexc.register_printer (function
    | Unix_error (error, call, argument) ->
      Some ("Unix.Unix_error(Unix." ^ error_name error ^ ", " ^ quoted call ^ ", " ^ quoted argument ^ ")")
    | _ -> None)

let handle_unix_error action argument =
  try action argument
  with Unix_error (error, call, subject) ->
    let on = if subject = "" then "" else " on \"" ^ subject ^ "\"" in
    prerr_endline (Sys.argv.(0) ^ ": \"" ^ call ^ "\" failed" ^ on ^ ": " ^ error_message error);
    exit 2

let fail ?(on = "") error call = raise (Unix_error (error, call, on))

(* A primitive fails with [Sys_error], whose text ends in C's words for the code. *)
let calling ?on call request =
  try request ()
  with Sys_error text -> (
    let explains (_, _, message) = text = message || String.ends_with ~suffix:(": " ^ message) text in
    match List.find_opt explains known_errors with
    | Some (error, _, _) -> fail ?on error call
    | None -> fail ?on EIO call)

(* Time *)

type tm = {
  tm_sec : int;
  tm_min : int;
  tm_hour : int;
  tm_mday : int;
  tm_mon : int;
  tm_year : int;
  tm_wday : int;
  tm_yday : int;
  tm_isdst : bool;
}

type process_times = {
  tms_utime : float;
  tms_stime : float;
  tms_cutime : float;
  tms_cstime : float;
}

external current_time : unit -> float = "camlet_unix_time"

external utc_offset : float -> int = "camlet_unix_utc_offset"

external pause_briefly : float -> unit = "camlet_unix_pause"

let gettimeofday () = calling "gettimeofday" current_time

let time () = floor (calling "time" current_time)

module Calendar = CamlinternalCalendar

let date_of ~tm_isdst seconds =
  let day = Calendar.(floor_div seconds seconds_per_day) and second = Calendar.(floor_mod seconds seconds_per_day) in
  let year, tm_mon = Calendar.month_of_day day in
  {
    tm_sec = second mod 60;
    tm_min = second / 60 mod 60;
    tm_hour = second / 3600;
    tm_mday = day - Calendar.start_of_month year tm_mon + 1;
    tm_mon;
    tm_year = year - 1900;
    tm_wday = Calendar.weekday day;
    tm_yday = day - Calendar.start_of_year year;
    tm_isdst;
  }

(* Beyond this, C's year overflows. *)
let whole_seconds call time = if abs_float time < 6.7e16 then int_of_float time else fail EINVAL call

let offset_at seconds = utc_offset (float_of_int seconds)

let gmtime time = date_of ~tm_isdst:false (whole_seconds "gmtime" time)

let localtime time =
  let seconds = whole_seconds "localtime" time in
  let year, _ = Calendar.(month_of_day (floor_div seconds seconds_per_day)) in
  let offset_in month = offset_at Calendar.(start_of_month year month * seconds_per_day) in
  let offset = offset_at seconds in
  date_of ~tm_isdst:(offset > min (offset_in 0) (offset_in 6)) (seconds + offset)

let mktime date =
  let day = Calendar.start_of_month (date.tm_year + 1900) date.tm_mon + date.tm_mday - 1 in
  let local = (day * Calendar.seconds_per_day) + (3600 * date.tm_hour) + (60 * date.tm_min) + date.tm_sec in
  (* When the clocks change, an hour is skipped or comes twice. It is read by the earlier offset. *)
  let earlier = offset_at (local - Calendar.seconds_per_day) and later = offset_at (local + Calendar.seconds_per_day) in
  let fits offset = offset_at (local - offset) = offset in
  let time = float_of_int (local - if fits later && not (fits earlier) then later else earlier) in
  (time, localtime time)

(* Every wait is a loop of short pauses, so that it can be interrupted. *)
let longest_pause = 0.05

let has_threads () = !CamlinternalDomain.sleep != None

(* Other threads run meanwhile, if there are any. *)
let rec pause_for call seconds =
  match !CamlinternalDomain.sleep with
  | Some sleep -> sleep seconds
  | None ->
    if seconds > 0. then begin
      calling call (fun () -> pause_briefly (min seconds longest_pause));
      pause_for call (seconds -. longest_pause)
    end

let sleepf seconds = pause_for "sleep" seconds

let sleep seconds = sleepf (float_of_int seconds)

(* Asks until there is an answer or the time is up, ever less often. *)
let poll call ~seconds ask =
  let rec again waited =
    match ask () with
    | None when waited < seconds ->
      let pause = min (seconds -. waited) (min longest_pause (0.0002 +. (waited /. 8.))) in
      pause_for call pause;
      again (if pause = seconds -. waited then seconds else waited +. pause)
    | answer -> answer
  in
  again 0.

let times () = { tms_utime = calling "times" Sys.time; tms_stime = 0.; tms_cutime = 0.; tms_cstime = 0. }

(* The environment *)

external bindings : unit -> string array = "camlet_unix_environment"

external bind : string -> string -> unit = "camlet_unix_putenv"

let environment () = calling "environment" bindings

let unsafe_environment = environment

let getenv = Sys.getenv

let unsafe_getenv = getenv

let putenv name value = calling "putenv" ~on:name (fun () -> bind name value)

(* Descriptors *)

type file_descr = int

let stdin = 0

let stdout = 1

let stderr = 2

type open_flag =
  | O_RDONLY
  | O_WRONLY
  | O_RDWR
  | O_NONBLOCK
  | O_APPEND
  | O_CREAT
  | O_TRUNC
  | O_EXCL
  | O_NOCTTY
  | O_DSYNC
  | O_SYNC
  | O_RSYNC
  | O_SHARE_DELETE
  | O_CLOEXEC
  | O_KEEPEXEC

type file_perm = int

type seek_command =
  | SEEK_SET
  | SEEK_CUR
  | SEEK_END

external open_file : string -> open_flag list -> file_perm -> file_descr = "camlet_unix_open"

external close_file : file_descr -> unit = "camlet_unix_close"

external synchronise : file_descr -> unit = "camlet_unix_fsync"

external read_into : file_descr -> bytes -> int -> int -> int = "camlet_unix_read"

external write_bytes : file_descr -> bytes -> int -> int -> unit = "camlet_unix_write"

external write_string : file_descr -> string -> int -> int -> unit = "camlet_unix_write"

external bytes_of_bigarray : (_, Bigarray.int8_unsigned_elt, _) Bigarray.Array1.t -> bytes = "camlet_ba_bytes"

external seek : file_descr -> int -> seek_command -> int = "camlet_unix_seek"

external resize : file_descr -> int -> unit = "camlet_unix_ftruncate"

external duplicate : file_descr -> file_descr = "camlet_unix_dup"

external redirect : file_descr -> file_descr -> unit = "camlet_unix_dup2"

external make_pipe : unit -> file_descr * file_descr = "camlet_unix_pipe"

external check_open : file_descr -> unit = "camlet_unix_check_open"

external set_blocking : file_descr -> bool -> unit = "camlet_unix_set_blocking"

external is_ready : file_descr -> bool = "camlet_unix_is_ready"

external reader_of : file_descr -> in_channel = "camlet_unix_in_channel"

external writer_of : file_descr -> out_channel = "camlet_unix_out_channel"

let openfile path flags permissions = calling "open" ~on:path (fun () -> open_file path flags permissions)

let close file = calling "close" (fun () -> close_file file)

let fsync file = calling "fsync" (fun () -> synchronise file)

let check_range caller ~length start count = if start < 0 || count < 0 || start > length - count then invalid_arg caller

let most_at_once = 65536

let reading call file bytes start count =
  check_range ("Unix." ^ call) ~length:(Bytes.length bytes) start count;
  calling call (fun () -> read_into file bytes start (min count most_at_once))

let writing call ~most ~length write file text start count =
  check_range ("Unix." ^ call) ~length:(length text) start count;
  calling call (fun () -> write file text start (min count most));
  min count most

let read = reading "read"

let read_bigarray file array = reading "read_bigarray" file (bytes_of_bigarray array)

let write = writing "write" ~most:max_int ~length:Bytes.length write_bytes

let write_substring = writing "write" ~most:max_int ~length:String.length write_string

let write_bigarray file array =
  writing "write_bigarray" ~most:max_int ~length:Bytes.length write_bytes file (bytes_of_bigarray array)

let single_write = writing "single_write" ~most:most_at_once ~length:Bytes.length write_bytes

let single_write_substring = writing "single_write" ~most:most_at_once ~length:String.length write_string

let single_write_bigarray file array =
  writing "single_write_bigarray" ~most:most_at_once ~length:Bytes.length write_bytes file (bytes_of_bigarray array)

let lseek file offset origin = calling "lseek" (fun () -> seek file offset origin)

let ftruncate file size = calling "ftruncate" (fun () -> resize file size)

external isatty : file_descr -> bool = "camlet_unix_isatty"

let dup ?cloexec:_ file = calling "dup" (fun () -> duplicate file)

let dup2 ?cloexec:_ source target = calling "dup2" (fun () -> redirect source target)

let pipe ?cloexec:_ () = calling "pipe" make_pipe

let set_nonblock file = calling "set_nonblock" (fun () -> set_blocking file false)

let clear_nonblock file = calling "clear_nonblock" (fun () -> set_blocking file true)

let set_close_on_exec file = calling "set_close_on_exec" (fun () -> check_open file)

let clear_close_on_exec file = calling "clear_close_on_exec" (fun () -> check_open file)

let select readers writers urgent seconds =
  calling "select" (fun () -> List.iter check_open (readers @ writers @ urgent));
  let ask () =
    match calling "select" (fun () -> List.filter is_ready readers) with
    | [] when writers = [] -> None
    | ready -> Some (List.rev ready, List.rev writers, [])
  in
  Option.value (poll "select" ~seconds:(if seconds < 0. then infinity else seconds) ask) ~default:([], [], [])

let in_channel_of_descr file = calling "in_channel_of_descr" (fun () -> reader_of file)

let out_channel_of_descr file = calling "out_channel_of_descr" (fun () -> writer_of file)

external descr_of_in_channel : in_channel -> file_descr = "caml_channel_descriptor"

external descr_of_out_channel : out_channel -> file_descr = "caml_channel_descriptor"

(* Files *)

type file_kind =
  | S_REG
  | S_DIR
  | S_CHR
  | S_BLK
  | S_LNK
  | S_FIFO
  | S_SOCK

type stats = {
  st_dev : int;
  st_ino : int;
  st_kind : file_kind;
  st_perm : file_perm;
  st_nlink : int;
  st_uid : int;
  st_gid : int;
  st_rdev : int;
  st_size : int;
  st_atime : float;
  st_mtime : float;
  st_ctime : float;
}

type access_permission =
  | R_OK
  | W_OK
  | X_OK
  | F_OK

external status : string -> follows_links:bool -> stats = "camlet_unix_stat"

external status_of_open : file_descr -> stats = "camlet_unix_fstat"

external check_access : string -> int -> unit = "camlet_unix_access"

external resolve : string -> string = "camlet_unix_realpath"

external read_link : string -> string = "camlet_unix_readlink"

external make_link : string -> string -> symbolic:bool -> unit = "camlet_unix_link"

external set_permissions : string -> file_perm -> unit = "camlet_unix_chmod"

external set_permissions_of_open : file_descr -> file_perm -> unit = "camlet_unix_fchmod"

external set_owner : string -> int -> int -> unit = "camlet_unix_chown"

external set_times : string -> float -> float -> unit = "camlet_unix_utimes"

external swap_mask : file_perm -> file_perm = "camlet_unix_umask"

let stat path = calling "stat" ~on:path (fun () -> status path ~follows_links:true)

let lstat path = calling "lstat" ~on:path (fun () -> status path ~follows_links:false)

let fstat file = calling "fstat" (fun () -> status_of_open file)

let truncate path size =
  calling "truncate" ~on:path (fun () ->
      let file = open_file path [ O_WRONLY ] 0 in
      Fun.protect ~finally:(fun () -> close_file file) (fun () -> resize file size))

module LargeFile = struct
  let lseek file offset origin = Int64.of_int (lseek file (Int64.to_int offset) origin)

  let truncate path size = truncate path (Int64.to_int size)

  let ftruncate file size = ftruncate file (Int64.to_int size)

  type narrow = stats

  type stats = {
    st_dev : int;
    st_ino : int;
    st_kind : file_kind;
    st_perm : file_perm;
    st_nlink : int;
    st_uid : int;
    st_gid : int;
    st_rdev : int;
    st_size : int64;
    st_atime : float;
    st_mtime : float;
    st_ctime : float;
  }

  let widened (narrow : narrow) =
    {
      st_dev = narrow.st_dev;
      st_ino = narrow.st_ino;
      st_kind = narrow.st_kind;
      st_perm = narrow.st_perm;
      st_nlink = narrow.st_nlink;
      st_uid = narrow.st_uid;
      st_gid = narrow.st_gid;
      st_rdev = narrow.st_rdev;
      st_size = Int64.of_int narrow.st_size;
      st_atime = narrow.st_atime;
      st_mtime = narrow.st_mtime;
      st_ctime = narrow.st_ctime;
    }

  let stat path = widened (stat path)

  let lstat path = widened (lstat path)

  let fstat file = widened (fstat file)
end

let unlink path = calling "unlink" ~on:path (fun () -> Sys.remove path)

let rename source target = calling "rename" ~on:source (fun () -> Sys.rename source target)

let link ?(follow = false) target path =
  calling "link" ~on:path (fun () -> make_link (if follow then resolve target else target) path ~symbolic:false)

let symlink ?to_dir:_ target path = calling "symlink" ~on:path (fun () -> make_link target path ~symbolic:true)

let has_symlink () = true

let readlink path = calling "readlink" ~on:path (fun () -> read_link path)

let realpath path = calling "realpath" ~on:path (fun () -> resolve path)

let chmod path permissions = calling "chmod" ~on:path (fun () -> set_permissions path permissions)

let fchmod file permissions = calling "fchmod" (fun () -> set_permissions_of_open file permissions)

let chown path user group = calling "chown" ~on:path (fun () -> set_owner path user group)

let umask mask = calling "umask" (fun () -> swap_mask mask)

let access path wanted =
  let bit permission value = if List.mem permission wanted then value else 0 in
  calling "access" ~on:path (fun () -> check_access path (bit R_OK 4 + bit W_OK 2 + bit X_OK 1))

let utimes path accessed modified =
  let or_now time = if accessed = 0. && modified = 0. then current_time () else time in
  calling "utimes" ~on:path (fun () -> set_times path (or_now accessed) (or_now modified))

(* Directories *)

let mkdir path permissions = calling "mkdir" ~on:path (fun () -> Sys.mkdir path permissions)

let rmdir path = calling "rmdir" ~on:path (fun () -> Sys.rmdir path)

let chdir path = calling "chdir" ~on:path (fun () -> Sys.chdir path)

let getcwd () = calling "getcwd" Sys.getcwd

type dir_handle = { path : string; mutable unread : string list; mutable is_open : bool }

let entries path = "." :: ".." :: Array.to_list (Sys.readdir path)

let opendir path = calling "opendir" ~on:path (fun () -> { path = resolve path; unread = entries path; is_open = true })

let readdir directory =
  if not directory.is_open then fail EBADF "readdir";
  match directory.unread with
  | [] -> raise End_of_file
  | name :: rest ->
    directory.unread <- rest;
    name

let rewinddir directory =
  if not directory.is_open then fail EBADF "rewinddir";
  directory.unread <- (try entries directory.path with Sys_error _ -> [])

let closedir directory = if directory.is_open then directory.is_open <- false else fail EBADF "closedir"

(* Users *)

type identity = { pid : int; ppid : int; uid : int; euid : int; gid : int; egid : int; host_name : string }

external identity : unit -> identity = "camlet_unix_identity"

let getpid () = (calling "getpid" identity).pid

let getppid () = (calling "getppid" identity).ppid

let getuid () = (calling "getuid" identity).uid

let geteuid () = (calling "geteuid" identity).euid

let getgid () = (calling "getgid" identity).gid

let getegid () = (calling "getegid" identity).egid

let gethostname () = (calling "gethostname" identity).host_name

type passwd_entry = {
  pw_name : string;
  pw_passwd : string;
  pw_uid : int;
  pw_gid : int;
  pw_gecos : string;
  pw_dir : string;
  pw_shell : string;
}

type group_entry = {
  gr_name : string;
  gr_passwd : string;
  gr_gid : int;
  gr_mem : string array;
}

let find_entry path of_fields is_wanted =
  let lines = try In_channel.with_open_bin path In_channel.input_lines with Sys_error _ -> [] in
  let entry line = try of_fields (String.split_on_char ':' line) with Failure _ -> None in
  List.find is_wanted (List.filter_map entry lines)

let find_user =
  find_entry "/etc/passwd" (function
    | [ pw_name; pw_passwd; uid; gid; pw_gecos; pw_dir; pw_shell ] ->
      Some { pw_name; pw_passwd; pw_uid = int_of_string uid; pw_gid = int_of_string gid; pw_gecos; pw_dir; pw_shell }
    | _ -> None)

let find_group =
  find_entry "/etc/group" (function
    | [ gr_name; gr_passwd; gid; members ] ->
      let gr_mem = if members = "" then [||] else Array.of_list (String.split_on_char ',' members) in
      Some { gr_name; gr_passwd; gr_gid = int_of_string gid; gr_mem }
    | _ -> None)

let getpwnam name = find_user (fun user -> user.pw_name = name)

let getpwuid id = find_user (fun user -> user.pw_uid = id)

let getgrnam name = find_group (fun group -> group.gr_name = name)

let getgrgid id = find_group (fun group -> group.gr_gid = id)

let getlogin () =
  match List.find_map Sys.getenv_opt [ "LOGNAME"; "USER"; "USERNAME" ] with
  | Some name -> name
  | None -> fail ENOENT "getlogin"

(* Processes *)

type process_status =
  | WEXITED of int
  | WSIGNALED of Sys.signal
  | WSTOPPED of Sys.signal

type wait_flag =
  | WNOHANG
  | WUNTRACED

external run_command : string -> process_status = "camlet_unix_system"

external start_command : string -> string array -> file_descr array -> int = "camlet_unix_start_shell"

external start_program : string -> string array -> string array -> file_descr array -> int = "camlet_unix_start"

external children : unit -> int list = "camlet_unix_children"

external status_within : int -> float -> process_status option = "camlet_unix_wait"

external send_signal : int -> Sys.signal -> unit = "camlet_unix_kill"

let system command = calling "system" ~on:command (fun () -> run_command command)

external _exit : int -> 'a = "camlet_unix_exit"

let spawn program arguments environment standard =
  calling "create_process" ~on:program (fun () -> start_program program arguments environment standard)

let spawn_shell command environment standard =
  calling "create_process" ~on:"/bin/sh" (fun () -> start_command command environment standard)

let create_process_env program arguments environment input output errors =
  spawn program arguments environment [| input; output; errors |]

let create_process program arguments = create_process_env program arguments (environment ())

let wait_for call flags id =
  let ended ~within id = Option.map (fun status -> (id, status)) (calling call (fun () -> status_within id within)) in
  let rec await id =
    match ended ~within:longest_pause id with
    | Some ending -> ending
    | None -> await id
  in
  let candidates = if id > 0 then [ id ] else children () and hangs = not (List.mem WNOHANG flags) in
  match candidates with
  | [] -> fail ECHILD call
  | [ id ] when hangs && not (has_threads ()) -> await id
  | _ ->
    let ask () = List.find_map (ended ~within:0.) candidates in
    Option.value (poll call ~seconds:(if hangs then infinity else 0.) ask) ~default:(0, WEXITED 0)

let waitpid = wait_for "waitpid"

let wait () = wait_for "wait" [] (-1)

type sigprocmask_command =
  | SIG_SETMASK
  | SIG_BLOCK
  | SIG_UNBLOCK

let die_of signal = _exit (128 + Sys.signal_to_int signal)

let kill id signal =
  let signal = if signal > 0 then Sys.signal_of_int signal else signal in
  if id <> (calling "kill" identity).pid || signal = Sys.sigstop then calling "kill" (fun () -> send_signal id signal)
  else if signal = Sys.sigkill then die_of signal
  else if signal <> 0 && not (!CamlinternalDomain.keeps_signal signal) then
    let behavior = Sys.signal signal Signal_default in
    Sys.set_signal signal behavior;
    match behavior with
    | Signal_handle handler -> handler signal
    | Signal_default when not (List.mem signal Sys.[ sigchld; sigcont; sigurg; sigwinch ]) -> die_of signal
    | Signal_default | Signal_ignore -> ()

let exec call program arguments environment =
  let start () = start_program program arguments environment [| stdin; stdout; stderr |] in
  match snd (wait_for call [] (calling call ~on:program start)) with
  | WEXITED status -> _exit status
  | WSIGNALED signal | WSTOPPED signal -> die_of signal

let not_on_path program = if String.contains program '/' then program else Filename.concat "." program

let execvp program arguments = exec "execvp" program arguments (environment ())

let execvpe program arguments environment = exec "execvpe" program arguments environment

let execv program arguments = exec "execv" (not_on_path program) arguments (environment ())

let execve program arguments environment = exec "execve" (not_on_path program) arguments environment

(* Channels to processes *)

(* The id of each process, by its channel or its tuple of channels. *)
let piped = ref []

(* Starts a process with a pipe in place of each standard descriptor listed, and gives our ends of those. *)
let open_pipes standard start =
  let ends descriptor =
    let reader, writer = pipe () in
    if descriptor = stdin then (writer, reader) else (reader, writer)
  in
  let ours, theirs = List.split (List.map ends standard) in
  let given = [| stdin; stdout; stderr |] in
  List.iter2 (Array.set given) standard theirs;
  match Fun.protect ~finally:(fun () -> List.iter close theirs) (fun () -> start given) with
  | id -> (id, Array.of_list ours)
  | exception error ->
    List.iter close ours;
    raise error

let remember id channels =
  piped := (Obj.repr channels, id) :: !piped;
  channels

let open_in_with start =
  let id, ends = open_pipes [ stdout ] start in
  remember id (reader_of ends.(0))

let open_out_with start =
  let id, ends = open_pipes [ stdin ] start in
  remember id (writer_of ends.(0))

let open_both_with start =
  let id, ends = open_pipes [ stdout; stdin ] start in
  remember id (reader_of ends.(0), writer_of ends.(1))

let open_full_with start =
  let id, ends = open_pipes [ stdout; stdin; stderr ] start in
  remember id (reader_of ends.(0), writer_of ends.(1), reader_of ends.(2))

let open_process_in command = open_in_with (spawn_shell command (environment ()))

let open_process_out command = open_out_with (spawn_shell command (environment ()))

let open_process command = open_both_with (spawn_shell command (environment ()))

let open_process_full command environment = open_full_with (spawn_shell command environment)

let open_process_args_in program arguments = open_in_with (spawn program arguments (environment ()))

let open_process_args_out program arguments = open_out_with (spawn program arguments (environment ()))

let open_process_args program arguments = open_both_with (spawn program arguments (environment ()))

let open_process_args_full program arguments environment = open_full_with (spawn program arguments environment)

let id_of call channels =
  match List.assoc_opt (Obj.repr channels) !piped with
  | Some id -> id
  | None -> fail EBADF call

let finish call channels close_all =
  let id = id_of call channels in
  piped := List.remove_assoc (Obj.repr channels) !piped;
  close_all ();
  snd (waitpid [] id)

let process_in_pid channel = id_of "process_in_pid" channel

let process_out_pid channel = id_of "process_out_pid" channel

let process_pid channels = id_of "process_pid" channels

let process_full_pid channels = id_of "process_full_pid" channels

let close_process_in output = finish "close_process_in" output (fun () -> close_in output)

let close_process_out input = finish "close_process_out" input (fun () -> close_out_noerr input)

let close_process ((output, input) as channels) =
  finish "close_process" channels (fun () ->
      close_in output;
      close_out_noerr input)

let close_process_full ((output, input, errors) as channels) =
  finish "close_process_full" channels (fun () ->
      close_in output;
      close_out_noerr input;
      close_in errors)
