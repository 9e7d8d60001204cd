/** Streams over the operating system's descriptors. */

import type { Stats } from 'node:fs';
import { Halt } from '../../runtime/exceptions.ts';
import { HostError, type Stream } from '../../runtime/host.ts';
import { errorCode, hostError, sleep, system } from './system-calls.ts';

const fs = process.getBuiltinModule('node:fs');

const SHORTEST_WAIT = 0.0001;
const LONGEST_WAIT = 0.02;
const LOOKAHEAD_SIZE = 65536;

/** How a shell reports a process that SIGPIPE ended. */
const KILLED_BY_BROKEN_PIPE = 141;

/** One for all the streams of a host. */
export interface BrokenPipes {
  areSurvived: boolean;
}

/** Gives nothing if the descriptor is in non-blocking mode, and would have had to wait. */
function attempt(transfer: () => number): number | undefined {
  try {
    return transfer();
  } catch (error) {
    const code = errorCode(error);
    if (code === 'EAGAIN' || code === 'EINTR') return undefined;
    throw error;
  }
}

/** Node cannot poll a descriptor, so this sleeps between attempts. */
function whenReady(transfer: () => number): number {
  for (let wait = SHORTEST_WAIT; ; wait = Math.min(1.5 * wait, LONGEST_WAIT)) {
    const count = attempt(transfer);
    if (count !== undefined) return count;
    sleep(wait);
  }
}

function readFrom(descriptor: number, buffer: Uint8Array, offset: number | null): number {
  try {
    return fs.readSync(descriptor, buffer, 0, buffer.length, offset);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) === 'EOF') return 0;
    throw error;
  }
}

/** What Linux's /proc can tell, or nothing. */
function fromProc<Result>(ask: () => Result): Result | undefined {
  try {
    return process.platform === 'linux' ? ask() : undefined;
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return undefined;
  }
}

/** Spares most runs from loading Node's module for terminals, which takes milliseconds. */
function isSurelyNoTerminal(descriptor: number): boolean {
  try {
    const status = fs.fstatSync(descriptor);
    return (
      process.platform !== 'win32' && (!status.isCharacterDevice() || status.rdev === fs.statSync('/dev/null').rdev)
    );
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    return false;
  }
}

export class DescriptorStream implements Stream {
  /** Node cannot seek, so after a seek each transfer names its offset. Until then, the descriptor's own is used. */
  private offset: number | null = null;
  private transferred = 0;
  /** What `isReady` had to read to find out. It is empty if that was the end of input. */
  private lookahead: Uint8Array | undefined = undefined;
  private hasLostReader = false;

  constructor(
    private readonly descriptor: number,
    /** A standard stream stays open, since the command line still needs it to report errors. */
    private readonly isOwned: boolean,
    private readonly brokenPipes: BrokenPipes,
    /** The same pipe or terminal, opened again in non-blocking mode. A thread that waits on it can be stopped. */
    private nonBlocking?: number,
  ) {}

  read(buffer: Uint8Array): number {
    const { lookahead } = this;
    if (lookahead === undefined) return system(() => this.transfer((from) => readFrom(from, buffer, this.offset)));
    const count = Math.min(lookahead.length, buffer.length);
    buffer.set(lookahead.subarray(0, count));
    this.lookahead = count < lookahead.length ? lookahead.subarray(count) : undefined;
    return count;
  }

  /** A closed pipe ends the program: quietly, if it is a standard stream. What is flushed on the way out is discarded. */
  write(bytes: Uint8Array): void {
    if (this.hasLostReader) return;
    system(() => {
      try {
        for (let done = 0; done < bytes.length; ) {
          done += this.transfer((to) => fs.writeSync(to, bytes, done, bytes.length - done, this.offset));
        }
      } catch (error) {
        // The second is Windows's name for it.
        if (errorCode(error) !== 'EPIPE' && errorCode(error) !== 'EOF') throw error;
        if (this.brokenPipes.areSurvived) throw hostError('EPIPE');
        this.hasLostReader = true;
        throw new Halt('exit', this.isOwned ? KILLED_BY_BROKEN_PIPE : 0);
      }
    });
  }

  isReady(): boolean {
    if (this.lookahead !== undefined || !this.isSequential()) return true;
    const { O_RDONLY, O_NONBLOCK } = fs.constants;
    this.nonBlocking ??= fromProc(() => fs.openSync(`/proc/self/fd/${this.descriptor}`, O_RDONLY | O_NONBLOCK));
    const { nonBlocking } = this;
    if (nonBlocking === undefined) return true;
    const buffer = Buffer.allocUnsafe(LOOKAHEAD_SIZE);
    const count = system(() => attempt(() => readFrom(nonBlocking, buffer, null)));
    if (count !== undefined) this.lookahead = buffer.subarray(0, count);
    return count !== undefined;
  }

  seek(offset: number): void {
    this.requireSeekable();
    this.offset = offset;
  }

  /** The count of bytes is a last resort: it misses appending, and what another process has moved. */
  position(): number {
    this.requireSeekable();
    if (this.offset !== null) return this.offset;
    const facts = fromProc(() => fs.readFileSync(`/proc/self/fdinfo/${this.descriptor}`, 'latin1'));
    return Number(/^pos:\s*(\d+)/m.exec(facts ?? '')?.[1] ?? this.transferred);
  }

  size(): number {
    this.requireSeekable();
    return this.status().size;
  }

  status(): Stats {
    return system(() => fs.fstatSync(this.descriptor));
  }

  truncate(size: number): void {
    if (size < 0) throw hostError('EINVAL');
    system(() => fs.ftruncateSync(this.descriptor, size));
  }

  setPermissions(permissions: number): void {
    system(() => fs.fchmodSync(this.descriptor, permissions));
  }

  synchronise(): void {
    system(() => fs.fsyncSync(this.descriptor));
  }

  get isUntouched(): boolean {
    return this.transferred === 0;
  }

  isTerminal(): boolean {
    if (isSurelyNoTerminal(this.descriptor)) return false;
    return process.getBuiltinModule('node:tty').isatty(this.descriptor);
  }

  inheritable(): number | undefined {
    return this.offset === null ? this.descriptor : undefined;
  }

  close(): void {
    const { nonBlocking } = this;
    this.nonBlocking = undefined;
    if (nonBlocking !== undefined) system(() => fs.closeSync(nonBlocking));
    if (this.isOwned) system(() => fs.closeSync(this.descriptor));
  }

  private transfer(move: (descriptor: number) => number): number {
    const count = whenReady(() => move(this.nonBlocking ?? this.descriptor));
    if (this.offset !== null) this.offset += count;
    this.transferred += count;
    return count;
  }

  private isSequential(): boolean {
    const status = this.status();
    return status.isFIFO() || status.isSocket() || (status.isCharacterDevice() && this.isTerminal());
  }

  private requireSeekable(): void {
    if (this.isSequential()) throw new HostError('Illegal seek');
  }
}

/** A Windows console reads bytes in its own code page, so it is given text. A character may span two writes. */
export function consoleStream(descriptor: number, print: (text: string) => void): Stream {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return {
    write: (bytes) => print(decoder.decode(bytes, { stream: true })),
    isTerminal: () => true,
    inheritable: () => descriptor,
  };
}

export function standardOutput(descriptor: 1 | 2, brokenPipes: BrokenPipes): Stream {
  const stream = new DescriptorStream(descriptor, false, brokenPipes);
  if (process.platform !== 'win32' || !stream.isTerminal()) return stream;
  // Node puts such a stream in blocking mode, so a write is done when it returns.
  const terminal = new (process.getBuiltinModule('node:tty').WriteStream)(descriptor);
  return consoleStream(descriptor, (text) => terminal.write(text));
}
