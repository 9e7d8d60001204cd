import type { ByteString } from './bytes.ts';

/**
 * Everything that a toplevel can reach outside itself. What a host leaves out, OCaml code cannot do.
 *
 * Every call is synchronous. A call that fails throws a `HostError`.
 */
export interface Host {
  readonly stdin?: Stream;
  readonly stdout?: Stream;
  readonly stderr?: Stream;
  readonly files?: FileSystem;
  readonly processes?: Processes;
  /** Whether paths and commands follow Windows, and not Unix. */
  readonly isWindows?: boolean;
  /** The program's name, and then its arguments. */
  readonly argv?: readonly ByteString[];
  environmentVariable?(name: ByteString): ByteString | undefined;
  /** Every variable, as `NAME=value`. */
  environment?(): ByteString[];
  /** Runs a shell command to its end. */
  runCommand?(command: ByteString): Termination;
  identity?(): Identity;
  /** The seconds since 1970. */
  currentTime?(): number;
  /** How many seconds local time is ahead of UTC at that time. `zone` is a value of `TZ`, in place of the host's. */
  utcOffset?(time: number, zone?: ByteString): number;
  /** Waits so many seconds. A long wait comes in short parts. */
  sleep?(seconds: number): void;
  /** The bytes that the engine's heap holds, and has room for. */
  heapSize?(): { readonly used: number; readonly total: number };
  /** A write to a pipe that has no reader ends the program, unless this was last told otherwise. Then it fails. */
  surviveBrokenPipes?(survives: boolean): void;
  /** The processor time used so far, in seconds. */
  processorTime?(): number;
  /** Fills the buffer with unpredictable bytes. */
  fillRandom?(buffer: Uint8Array): void;
  /** Whether the user has asked to interrupt since the last call. */
  takeInterrupt?(): boolean;
  /** Is called each time the checker's types have grown by some megabytes. It may throw a `Halt`. */
  noteGrowth?(): void;
}

/** A standard stream or an open file, without buffering. */
export interface Stream {
  /** Waits for input, puts it at the start of the buffer, and tells how many bytes came: 0 at the end of input. */
  read?(buffer: Uint8Array): number;
  /** Writes all of the bytes. Their storage is reused afterwards, so copy what you keep. */
  write?(bytes: Uint8Array): void;
  /** Moves to an offset from the start. */
  seek?(offset: number): void;
  position?(): number;
  size?(): number;
  isTerminal?(): boolean;
  /** Whether `read` would return at once. Without this method, it is taken to. */
  isReady?(): boolean;
  status?(): FileStatus;
  truncate?(size: number): void;
  setPermissions?(permissions: number): void;
  /** Returns once what was written is on the disk. */
  synchronise?(): void;
  /** The operating system's descriptor, while a child process could use that in place of this stream. */
  inheritable?(): number | undefined;
  close?(): void;
}

export interface FileSystem {
  open?(path: ByteString, options: OpenOptions): Stream;
  /** What is at the path, following symbolic links. Fails if there is nothing. */
  kind?(path: ByteString): FileKind;
  remove?(path: ByteString): void;
  rename?(from: ByteString, to: ByteString): void;
  /** The names in a directory, without `.` and `..`. */
  readDirectory?(path: ByteString): ByteString[];
  makeDirectory?(path: ByteString, permissions: number): void;
  removeDirectory?(path: ByteString): void;
  currentDirectory?(): ByteString;
  changeDirectory?(path: ByteString): void;
  status?(path: ByteString, followsLinks: boolean): FileStatus;
  /** Fails unless the program may do all that the mask asks: 4 to read, 2 to write, 1 to execute. */
  checkAccess?(path: ByteString, mask: number): void;
  realPath?(path: ByteString): ByteString;
  readLink?(path: ByteString): ByteString;
  makeLink?(target: ByteString, path: ByteString, isSymbolic: boolean): void;
  setPermissions?(path: ByteString, permissions: number): void;
  setOwner?(path: ByteString, user: number, group: number): void;
  /** In seconds since 1970. */
  setTimes?(path: ByteString, accessed: number, modified: number): void;
  /** Sets the permission bits that new files never get, and gives the previous ones. */
  swapCreationMask?(mask: number): number;
}

/** The fields are those of C's `stat`. The times are in milliseconds since 1970. */
export type FileStatus = Readonly<
  Record<'dev' | 'ino' | 'mode' | 'nlink' | 'uid' | 'gid' | 'rdev' | 'size' | 'atimeMs' | 'mtimeMs' | 'ctimeMs', number>
>;

export type FileKind = 'file' | 'directory' | 'other';

export interface OpenOptions {
  readonly access: 'read' | 'write' | 'append';
  /** Read too, in a file that is opened to write or append. */
  readonly alsoReads?: boolean;
  readonly create: boolean;
  readonly truncate: boolean;
  /** Fail rather than open a file that `create` did not make. */
  readonly exclusive: boolean;
  /** The Unix permission bits of a file that is created. */
  readonly permissions: number;
}

/** A signal's name, such as `SIGINT`. */
export type SignalName = `SIG${string}`;

/** An exit status, or the signal that ended the process. */
export type Termination = number | SignalName;

export interface Processes {
  start(request: ProcessRequest): ChildProcess;
  pipe(): readonly [reader: Stream, writer: Stream];
  /** Without a signal, this only fails if there is no such process. */
  signal(id: number, signal: SignalName | undefined): void;
  /** Frees what the host keeps for watching children. For a host that outlives its program. */
  close?(): void;
}

export interface ProcessRequest {
  /** A line for the shell; or a program, and the arguments that it gets, starting with its own name. */
  readonly command: ByteString | { readonly program: ByteString; readonly argv: readonly ByteString[] };
  /** Each is `NAME=value`. */
  readonly environment: readonly ByteString[];
  /** Its input, output and errors. */
  readonly streams: readonly Stream[];
  /** The seconds after which it is killed. */
  readonly timeLimit?: number;
}

export interface ChildProcess {
  readonly id: number;
  /** Gives nothing if the process still runs after so many seconds. */
  wait(seconds: number): Termination | undefined;
}

export interface Identity {
  readonly process: number;
  readonly parent: number;
  readonly user: number;
  readonly effectiveUser: number;
  readonly group: number;
  readonly effectiveGroup: number;
  readonly hostName: ByteString;
}

/**
 * OCaml code sees this as `Sys_error`. The message is the reason alone, in C's words, such as "No such file or
 * directory". `Unix` tells the error's code from them.
 */
export class HostError extends Error {}
