/** The host of the command line, which grants everything. It uses only calls that work in a worker thread. */
import * as fs from 'node:fs';
import { Halt } from '../runtime/exceptions.ts';
import {
  type FileKind,
  type FileSystem,
  type Host,
  HostError,
  type OpenOptions,
  type Stream,
} from '../runtime/host.ts';

/** C's wording, where it is not just Node's with a capital letter. */
const REASONS: ReadonlyMap<string, string> = new Map([
  ['EBUSY', 'Device or resource busy'],
  ['EEXIST', 'File exists'],
  ['EIO', 'Input/output error'],
  ['EISDIR', 'Is a directory'],
  ['ELOOP', 'Too many levels of symbolic links'],
  ['ENAMETOOLONG', 'File name too long'],
  ['ENFILE', 'Too many open files in system'],
  ['ESPIPE', 'Illegal seek'],
  ['ETXTBSY', 'Text file busy'],
  ['EXDEV', 'Invalid cross-device link'],
]);

const SHORTEST_WAIT_MS = 0.1;
const LONGEST_WAIT_MS = 20;

function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Runs a system call, and throws its failure as a `HostError`. */
function system<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    const reason = /^E\w+: ([^,]+)/.exec((error as Error).message)?.[1] ?? 'invalid argument';
    throw new HostError(REASONS.get(code) ?? reason[0].toUpperCase() + reason.slice(1));
  }
}

/** A shared descriptor may be in non-blocking mode, and Node cannot poll one, so this sleeps between attempts. */
function whenReady(transfer: () => number): number {
  for (let wait = SHORTEST_WAIT_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return transfer();
    } catch (error) {
      const code = errorCode(error);
      // Windows reports the end of a pipe as an error.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN' && code !== 'EINTR') throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
  }
}

function bytesOfText(text: string): string {
  return Buffer.from(text, 'utf8').toString('latin1');
}

function textOfBytes(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString('utf8');
}

class DescriptorStream implements Stream {
  /** Node cannot seek, so after a seek each transfer names its offset. Until then, the descriptor's own is used. */
  private offset: number | null = null;
  private hasLostReader = false;

  constructor(
    private readonly descriptor: number,
    /** A standard stream stays open, since the command line still needs it to report errors. */
    private readonly isOwned: boolean,
  ) {}

  read(buffer: Uint8Array): number {
    return system(() => this.transfer(() => fs.readSync(this.descriptor, buffer, 0, buffer.length, this.offset)));
  }

  /** A closed pipe ends the program. What is flushed on the way out is discarded. */
  write(bytes: Uint8Array): void {
    if (this.hasLostReader) return;
    system(() => {
      try {
        for (let done = 0; done < bytes.length; ) {
          done += this.transfer(() => fs.writeSync(this.descriptor, bytes, done, bytes.length - done, this.offset));
        }
      } catch (error) {
        if (errorCode(error) !== 'EPIPE') throw error;
        this.hasLostReader = true;
        throw new Halt('exit');
      }
    });
  }

  seek(offset: number): void {
    this.seekableStatus();
    this.offset = offset;
  }

  size(): number {
    return this.seekableStatus().size;
  }

  isTerminal(): boolean {
    return process.getBuiltinModule('node:tty').isatty(this.descriptor);
  }

  close(): void {
    if (this.isOwned) system(() => fs.closeSync(this.descriptor));
  }

  private transfer(attempt: () => number): number {
    const count = whenReady(attempt);
    if (this.offset !== null) this.offset += count;
    return count;
  }

  private seekableStatus(): fs.Stats {
    const status = system(() => fs.fstatSync(this.descriptor));
    const isSequential = status.isFIFO() || status.isSocket() || (status.isCharacterDevice() && this.isTerminal());
    if (isSequential) throw new HostError('Illegal seek');
    return status;
  }
}

function openFlags({ access, create, truncate, exclusive }: OpenOptions): number {
  const { O_RDONLY, O_WRONLY, O_APPEND, O_CREAT, O_TRUNC, O_EXCL } = fs.constants;
  const accessFlags = { read: O_RDONLY, write: O_WRONLY, append: O_WRONLY | O_APPEND }[access];
  return accessFlags | (create ? O_CREAT : 0) | (truncate ? O_TRUNC : 0) | (exclusive ? O_EXCL : 0);
}

class NodeFileSystem implements FileSystem {
  /** Set by `changeDirectory`, since a worker cannot change the process's own. */
  directory: string | undefined = undefined;

  open(path: string, options: OpenOptions): Stream {
    const descriptor = system(() => fs.openSync(this.locate(path), openFlags(options), options.permissions));
    return new DescriptorStream(descriptor, true);
  }

  kind(path: string): FileKind {
    const status = system(() => fs.statSync(this.locate(path)));
    if (status.isFile()) return 'file';
    return status.isDirectory() ? 'directory' : 'other';
  }

  remove(path: string): void {
    system(() => fs.unlinkSync(this.locate(path)));
  }

  rename(from: string, to: string): void {
    system(() => fs.renameSync(this.locate(from), this.locate(to)));
  }

  readDirectory(path: string): string[] {
    return system(() => fs.readdirSync(this.locate(path), 'latin1'));
  }

  makeDirectory(path: string, permissions: number): void {
    system(() => fs.mkdirSync(this.locate(path), permissions));
  }

  removeDirectory(path: string): void {
    system(() => fs.rmdirSync(this.locate(path)));
  }

  currentDirectory(): string {
    return this.realPath('.');
  }

  changeDirectory(path: string): void {
    if (this.kind(path) !== 'directory') throw new HostError('Not a directory');
    system(() => fs.accessSync(this.locate(path), fs.constants.X_OK));
    this.directory = this.realPath(path);
  }

  private realPath(path: string): string {
    return system(() => fs.realpathSync.native(this.locate(path), 'latin1'));
  }

  private locate(path: string): Buffer {
    if (path === '' || path.includes('\0')) throw new HostError('No such file or directory');
    const isSettled = this.directory === undefined || path.startsWith('/');
    return Buffer.from(isSettled ? path : `${this.directory}/${path}`, 'latin1');
  }
}

function runCommand(command: string, directory: string | undefined): number {
  // Loaded here, since it would slow every start.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const cwd = directory === undefined ? undefined : textOfBytes(directory);
  return system(() => {
    const { status, error } = spawnSync(textOfBytes(command) || ':', { shell: true, stdio: 'inherit', cwd });
    if (error !== undefined) throw error;
    // There is no status when a signal killed the command.
    return status ?? 255;
  });
}

function environmentVariable(name: string): string | undefined {
  const key = textOfBytes(name);
  const isSet = !key.includes('\0') && Object.hasOwn(process.env, key);
  return isSet ? bytesOfText(process.env[key] ?? '') : undefined;
}

function processorTime(): number {
  const usage = process.cpuUsage();
  return (usage.user + usage.system) / 1e6;
}

/** `argv` is ordinary Unicode text, as in `process.argv`. OCaml code sees it in UTF-8. */
export function createNodeHost(argv: string[]): Host {
  const files = new NodeFileSystem();
  return {
    stdin: new DescriptorStream(0, false),
    stdout: new DescriptorStream(1, false),
    stderr: new DescriptorStream(2, false),
    files,
    argv: argv.map(bytesOfText),
    environmentVariable,
    runCommand: (command) => runCommand(command, files.directory),
    processorTime,
    fillRandom: (buffer) => void crypto.getRandomValues(buffer),
  };
}
