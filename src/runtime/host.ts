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
  /** The program's name, and then its arguments. */
  readonly argv?: readonly ByteString[];
  environmentVariable?(name: ByteString): ByteString | undefined;
  /** Runs a shell command to its end, and gives its exit status. */
  runCommand?(command: ByteString): number;
  /** The processor time used so far, in seconds. */
  processorTime?(): number;
  /** Fills the buffer with unpredictable bytes. */
  fillRandom?(buffer: Uint8Array): void;
  /** Whether the user has asked to interrupt since the last call. */
  takeInterrupt?(): boolean;
}

/** A standard stream or an open file, without buffering. */
export interface Stream {
  /** Waits for input, puts it at the start of the buffer, and tells how many bytes came: 0 at the end of input. */
  read?(buffer: Uint8Array): number;
  /** Writes all of the bytes. Their storage is reused afterwards, so copy what you keep. */
  write?(bytes: Uint8Array): void;
  /** Moves to an offset from the start. */
  seek?(offset: number): void;
  size?(): number;
  isTerminal?(): boolean;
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
}

export type FileKind = 'file' | 'directory' | 'other';

export interface OpenOptions {
  readonly access: 'read' | 'write' | 'append';
  readonly create: boolean;
  readonly truncate: boolean;
  /** Fail rather than open a file that `create` did not make. */
  readonly exclusive: boolean;
  /** The Unix permission bits of a file that is created. */
  readonly permissions: number;
}

/** OCaml code sees this as `Sys_error`. The message is the reason alone, such as "No such file or directory". */
export class HostError extends Error {}
