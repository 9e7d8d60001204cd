(** The operating system: files, processes and the clock. There are no sockets and no [fork].

    A call that fails raises [Unix_error]. One that the host does not grant fails with [EPERM]. *)

(** {1 Errors} *)

(** C's error codes. *)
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

(** The code, the call that failed, and its argument if that is a path or a command. *)
exception Unix_error of error * string * string

(** What a code means, in C's words. *)
val error_message : error -> string

(** Applies a function. If that raises [Unix_error], prints the error and exits with status 2. *)
val handle_unix_error : ('a -> 'b) -> 'a -> 'b

(** {1 Time} *)

(** A date. The month and the day of the year count from 0, the year from 1900, and the weekday from Sunday. *)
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

(** Processor time in seconds. All of the program's is counted in [tms_utime], and the others are 0. *)
type process_times = {
  tms_utime : float;
  tms_stime : float;
  tms_cutime : float;
  tms_cstime : float;
}

(** The seconds since the start of 1970, in UTC. *)
val gettimeofday : unit -> float

(** As [gettimeofday], in whole seconds. *)
val time : unit -> float

(** The date in UTC at a time. *)
val gmtime : float -> tm

(** The local date at a time. *)
val localtime : float -> tm

(** The time of a local date, and that date in normal form. The last three fields are ignored. *)
val mktime : tm -> float * tm

(** Waits so many seconds. *)
val sleepf : float -> unit

(** Waits so many seconds. *)
val sleep : int -> unit

(** The processor time used so far. *)
val times : unit -> process_times

(** {1 The environment} *)

(** Every variable, as [NAME=value]. *)
val environment : unit -> string array

(** The same as [environment]. *)
val unsafe_environment : unit -> string array

(** A variable's value. Raises [Not_found]. *)
val getenv : string -> string

(** The same as [getenv]. *)
val unsafe_getenv : string -> string

(** Sets a variable, for this program and those that it starts. *)
val putenv : string -> string -> unit

(** {1 Descriptors} *)

(** An open file or pipe. *)
type file_descr

(** Standard input. *)
val stdin : file_descr

(** Standard output. *)
val stdout : file_descr

(** Standard error. *)
val stderr : file_descr

(** How to open a file. Those after [O_EXCL] have no effect. *)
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

(** Permission bits, such as [0o644]. *)
type file_perm = int

(** What an offset counts from: the start, the present position or the end. *)
type seek_command =
  | SEEK_SET
  | SEEK_CUR
  | SEEK_END

(** Opens a file. The permissions are for one that is created. *)
val openfile : string -> open_flag list -> file_perm -> file_descr

(** Closes a descriptor. *)
val close : file_descr -> unit

(** Returns once what was written is on the disk. *)
val fsync : file_descr -> unit

(** [read file bytes start count] reads up to [count] bytes, and tells how many: 0 at the end of input. *)
val read : file_descr -> bytes -> int -> int -> int

(** As [read], into a big array. *)
val read_bigarray :
  file_descr -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int

(** [write file bytes start count] writes the whole range, and gives [count]. *)
val write : file_descr -> bytes -> int -> int -> int

(** As [write], from a string. *)
val write_substring : file_descr -> string -> int -> int -> int

(** As [write], from a big array. *)
val write_bigarray :
  file_descr -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int

(** As [write], but stops after 65536 bytes, and tells how many it wrote. *)
val single_write : file_descr -> bytes -> int -> int -> int

(** As [single_write], from a string. *)
val single_write_substring : file_descr -> string -> int -> int -> int

(** As [single_write], from a big array. *)
val single_write_bigarray :
  file_descr -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int

(** Moves in a file, and gives the new offset from its start. *)
val lseek : file_descr -> int -> seek_command -> int

(** Sets the size of an open file. *)
val ftruncate : file_descr -> int -> unit

(** Whether this is a terminal. *)
val isatty : file_descr -> bool

(** Another descriptor for the same open file. *)
val dup : ?cloexec:bool -> file_descr -> file_descr

(** Makes the second descriptor stand for the first one's file. Its channels follow. *)
val dup2 : ?cloexec:bool -> file_descr -> file_descr -> unit

(** The reading and the writing end of a new pipe. *)
val pipe : ?cloexec:bool -> unit -> file_descr * file_descr

(** Makes [read] fail with [EAGAIN] where it would wait. A write always waits. *)
val set_nonblock : file_descr -> unit

(** Undoes [set_nonblock]. *)
val clear_nonblock : file_descr -> unit

(** No effect, as for every [?cloexec]: a child inherits only its three standard descriptors. *)
val set_close_on_exec : file_descr -> unit

(** No effect. *)
val clear_close_on_exec : file_descr -> unit

(** Waits until one of the first list can be read, and gives those that can. Those of the second list count as ready to
    write, and those of the third as never ready. It gives up after so many seconds, unless that number is negative. *)
val select :
  file_descr list -> file_descr list -> file_descr list -> float -> file_descr list * file_descr list * file_descr list

(** A channel that reads a descriptor. Closing it closes the descriptor. *)
val in_channel_of_descr : file_descr -> in_channel

(** A channel that writes to a descriptor. Closing it closes the descriptor. *)
val out_channel_of_descr : file_descr -> out_channel

(** The descriptor under a channel. *)
val descr_of_in_channel : in_channel -> file_descr

(** The descriptor under a channel. *)
val descr_of_out_channel : out_channel -> file_descr

(** {1 Files} *)

(** An ordinary file, a directory, a character or a block device, a symbolic link, a pipe or a socket. *)
type file_kind =
  | S_REG
  | S_DIR
  | S_CHR
  | S_BLK
  | S_LNK
  | S_FIFO
  | S_SOCK

(** What C's [stat] tells. *)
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

(** To read, to write, to execute, or just to exist. *)
type access_permission =
  | R_OK
  | W_OK
  | X_OK
  | F_OK

(** The facts about a file. *)
val stat : string -> stats

(** As [stat], but about a symbolic link itself. *)
val lstat : string -> stats

(** As [stat], for an open file. *)
val fstat : file_descr -> stats

(** Sets the size of a file. *)
val truncate : string -> int -> unit

(** The same, with sizes and offsets as [int64]. *)
module LargeFile : sig
  val lseek : file_descr -> int64 -> seek_command -> int64

  val truncate : string -> int64 -> unit

  val ftruncate : file_descr -> int64 -> unit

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

  val stat : string -> stats

  val lstat : string -> stats

  val fstat : file_descr -> stats
end

(** Removes a name of a file. *)
val unlink : string -> unit

(** Moves the first path to the second, replacing any file there. *)
val rename : string -> string -> unit

(** Makes the second path another name for the first. With [~follow:true], a symbolic link is followed first. *)
val link : ?follow:bool -> string -> string -> unit

(** Makes the second path a symbolic link to the first. *)
val symlink : ?to_dir:bool -> string -> string -> unit

(** True. *)
val has_symlink : unit -> bool

(** What a symbolic link holds. *)
val readlink : string -> string

(** The absolute path, with no symbolic link, [.] or [..] in it. *)
val realpath : string -> string

(** Sets a file's permissions. *)
val chmod : string -> file_perm -> unit

(** Sets an open file's permissions. *)
val fchmod : file_descr -> file_perm -> unit

(** Sets a file's user and group. *)
val chown : string -> int -> int -> unit

(** Sets the permissions that this program's new files never get, and gives the previous ones. *)
val umask : file_perm -> file_perm

(** Fails unless the program has all of these permissions. *)
val access : string -> access_permission list -> unit

(** Sets when a file was last read, and last written. Two zeros mean now. *)
val utimes : string -> float -> float -> unit

(** {1 Directories} *)

(** Creates a directory. *)
val mkdir : string -> file_perm -> unit

(** Removes an empty directory. *)
val rmdir : string -> unit

(** Changes the current directory. *)
val chdir : string -> unit

(** The current directory. *)
val getcwd : unit -> string

(** A directory that is being read. *)
type dir_handle

(** Starts to read a directory. *)
val opendir : string -> dir_handle

(** The next name, in no promised order. [.] and [..] are among them. Raises [End_of_file]. *)
val readdir : dir_handle -> string

(** Starts again, with what the directory holds now. *)
val rewinddir : dir_handle -> unit

(** Ends the reading. *)
val closedir : dir_handle -> unit

(** {1 Users} *)

(** The id of this process. *)
val getpid : unit -> int

(** The id of its parent. *)
val getppid : unit -> int

(** The id of the user. *)
val getuid : unit -> int

(** The id of the effective user. *)
val geteuid : unit -> int

(** The id of the group. *)
val getgid : unit -> int

(** The id of the effective group. *)
val getegid : unit -> int

(** The name of this machine. *)
val gethostname : unit -> string

(** A line of /etc/passwd. *)
type passwd_entry = {
  pw_name : string;
  pw_passwd : string;
  pw_uid : int;
  pw_gid : int;
  pw_gecos : string;
  pw_dir : string;
  pw_shell : string;
}

(** A line of /etc/group. *)
type group_entry = {
  gr_name : string;
  gr_passwd : string;
  gr_gid : int;
  gr_mem : string array;
}

(** The user with this name. Raises [Not_found]. *)
val getpwnam : string -> passwd_entry

(** The user with this id. Raises [Not_found]. *)
val getpwuid : int -> passwd_entry

(** The group with this name. Raises [Not_found]. *)
val getgrnam : string -> group_entry

(** The group with this id. Raises [Not_found]. *)
val getgrgid : int -> group_entry

(** The name of the user, as the environment gives it. *)
val getlogin : unit -> string

(** {1 Processes}

    A command is a line for the shell. A program is looked for along [PATH], and its arguments start with its name. *)

(** How a process ended. A stop is never reported. *)
type process_status =
  | WEXITED of int
  | WSIGNALED of Sys.signal
  | WSTOPPED of Sys.signal

(** [WNOHANG] does not wait. [WUNTRACED] has no effect. *)
type wait_flag =
  | WNOHANG
  | WUNTRACED

(** Runs a command to its end. *)
val system : string -> process_status

(** Ends the program, without flushing channels or running the functions of [at_exit]. *)
val _exit : int -> 'a

(** Starts a program with this input, output and error stream, and gives its id. *)
val create_process : string -> string array -> file_descr -> file_descr -> file_descr -> int

(** As [create_process], with the environment given after the arguments. *)
val create_process_env : string -> string array -> string array -> file_descr -> file_descr -> file_descr -> int

(** Waits for a child to end, or for any if the id is -1, and gives its id. With [WNOHANG] that is 0 if none has. *)
val waitpid : wait_flag list -> int -> int * process_status

(** Waits for any child to end. *)
val wait : unit -> int * process_status

(** Sends a signal to a process. Sent to this one, it runs the handler of [Sys.signal] at once. The signal 0 only
    checks that the process exists. *)
val kill : int -> Sys.signal -> unit

(** How [Thread.sigmask] changes the blocked signals: it replaces them, adds to them, or takes from them. *)
type sigprocmask_command =
  | SIG_SETMASK
  | SIG_BLOCK
  | SIG_UNBLOCK

(** Runs a program as a child, and then ends with its status. *)
val execvp : string -> string array -> 'a

(** As [execvp], with this environment. *)
val execvpe : string -> string array -> string array -> 'a

(** As [execvp], but takes the program's path. *)
val execv : string -> string array -> 'a

(** As [execv], with this environment. *)
val execve : string -> string array -> string array -> 'a

(** {1 Channels to processes}

    Each [open_process] function has a [close_process] function, which closes its channels and waits. *)

(** Starts a command, and gives a channel that reads its output. *)
val open_process_in : string -> in_channel

(** Starts a command, and gives a channel that writes its input. *)
val open_process_out : string -> out_channel

(** Starts a command, and gives a channel that reads its output and one that writes its input. *)
val open_process : string -> in_channel * out_channel

(** Starts a command in an environment, and gives channels for its output, its input and its errors. *)
val open_process_full : string -> string array -> in_channel * out_channel * in_channel

(** As [open_process_in], for a program and its arguments. *)
val open_process_args_in : string -> string array -> in_channel

(** As [open_process_out], for a program and its arguments. *)
val open_process_args_out : string -> string array -> out_channel

(** As [open_process], for a program and its arguments. *)
val open_process_args : string -> string array -> in_channel * out_channel

(** As [open_process_full], for a program and its arguments. *)
val open_process_args_full : string -> string array -> string array -> in_channel * out_channel * in_channel

(** The id of a process from [open_process_in]. *)
val process_in_pid : in_channel -> int

(** The id of a process from [open_process_out]. *)
val process_out_pid : out_channel -> int

(** The id of a process from [open_process]. *)
val process_pid : in_channel * out_channel -> int

(** The id of a process from [open_process_full]. *)
val process_full_pid : in_channel * out_channel * in_channel -> int

(** Ends what [open_process_in] began. *)
val close_process_in : in_channel -> process_status

(** Ends what [open_process_out] began. *)
val close_process_out : out_channel -> process_status

(** Ends what [open_process] began. *)
val close_process : in_channel * out_channel -> process_status

(** Ends what [open_process_full] began. *)
val close_process_full : in_channel * out_channel * in_channel -> process_status
