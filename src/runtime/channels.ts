/** Buffered channels over the host's streams. Their methods raise `Sys_error`. */

import { isBlock } from './blocks.ts';
import { blitString, stringOfBytes } from './bytes.ts';
import { BAD_DESCRIPTOR, Descriptors, NOT_SEEKABLE } from './descriptors.ts';
import { InputNotReady, predefinedExceptions, raise } from './exceptions.ts';
import type { Stream } from './host.ts';
import { callHost, granted } from './host-calls.ts';
import type { Machine } from './machine.ts';
import { Opaque } from './values.ts';

/** OCaml's size. It decides when unflushed output appears. */
const BUFFER_SIZE = 65536;
const NEWLINE = 10;

export abstract class Channel extends Opaque {
  /** Empty until first used, and once closed: so the fast paths need no test for either. */
  protected buffer = new Uint8Array(0);
  protected isClosed = false;

  constructor(
    readonly id: number,
    protected readonly descriptors: Descriptors,
    private readonly ownDescriptor: number,
    /** The offset that the stream itself has reached. */
    protected streamOffset: number,
  ) {
    super();
  }

  abstract position(): number;

  get descriptor(): number {
    return this.isClosed ? raise('Sys_error', BAD_DESCRIPTOR) : this.ownDescriptor;
  }

  /** It is looked up each time, since `Unix.dup2` can change it. For use inside `callHost`. */
  protected get stream(): Stream {
    return this.descriptors.stream(this.descriptor);
  }

  protected allocateBuffer(): void {
    if (this.isClosed) raise('Sys_error', BAD_DESCRIPTOR);
    if (this.buffer.length === 0) this.buffer = new Uint8Array(BUFFER_SIZE);
  }

  seek(offset: number): void {
    if (offset < 0) raise('Sys_error', 'Invalid argument');
    callHost(() => granted(this.stream, 'seek', NOT_SEEKABLE).seek(offset));
    this.streamOffset = offset;
  }

  length(): number {
    return callHost(() => granted(this.stream, 'size', NOT_SEEKABLE).size());
  }

  isTerminal(): boolean {
    return !this.isClosed && callHost(() => this.descriptors.isTerminal(this.ownDescriptor));
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.buffer = new Uint8Array(0);
    callHost(() => this.descriptors.close(this.ownDescriptor));
  }
}

export class InChannel extends Channel {
  /** The unread bytes of the buffer are those from `next` up to `end`. */
  private next = 0;
  private end = 0;

  /** Gives -1 at the end of input. */
  readByte(): number {
    return this.hasInput() ? this.buffer[this.next++] : -1;
  }

  /** Waits at most once, so it may give fewer bytes than there are to come. */
  readInto(bytes: Uint8Array, start: number, limit: number): number {
    if (limit === 0 || !this.hasInput()) return 0;
    const count = Math.min(limit, this.end - this.next);
    bytes.set(this.buffer.subarray(this.next, this.next + count), start);
    this.next += count;
    return count;
  }

  /** Gives fewer than `limit` bytes only at the end of input. */
  readString(limit: number): string {
    let text = '';
    while (text.length < limit && this.hasInput(text))
      text += this.take(Math.min(limit - text.length, this.end - this.next));
    return text;
  }

  /** The next line with its newline, if it has one; `undefined` at the end of input. */
  readLine(): string | undefined {
    return this.readThroughNewline('\n');
  }

  readLineContent(): string | undefined {
    return this.readThroughNewline('');
  }

  position(): number {
    return this.streamOffset - (this.end - this.next);
  }

  override seek(offset: number): void {
    const bufferOffset = this.streamOffset - this.end;
    if (!this.isClosed && offset >= bufferOffset && offset <= this.streamOffset) {
      this.next = offset - bufferOffset;
    } else {
      super.seek(offset);
      this.next = this.end = 0;
    }
  }

  override close(): void {
    this.next = this.end = 0;
    super.close();
  }

  private readThroughNewline(ending: string): string | undefined {
    let line: string | undefined;
    while (this.hasInput(line)) {
      const { buffer, end } = this;
      let stop = this.next;
      while (stop < end && buffer[stop] !== NEWLINE) stop++;
      line = (line ?? '') + this.take(stop - this.next);
      if (stop < end) {
        this.next++;
        return line + ending;
      }
    }
    return line;
  }

  private take(count: number): string {
    const text = stringOfBytes(this.buffer, this.next, count);
    this.next += count;
    return text;
  }

  /** `taken` is what the read has so far. It is put back if the read must be made again. */
  private hasInput(taken = ''): boolean {
    if (this.next < this.end) return true;
    try {
      return this.refill();
    } catch (thrown) {
      if (thrown instanceof InputNotReady) this.putBack(taken);
      throw thrown;
    }
  }

  private putBack(text: string): void {
    if (text.length > this.buffer.length) this.buffer = new Uint8Array(text.length);
    blitString(text, 0, this.buffer, 0, text.length);
    this.next = 0;
    this.end = text.length;
  }

  private refill(): boolean {
    this.allocateBuffer();
    callHost(() => this.descriptors.beforeRead?.(this.stream));
    const count = callHost(() => granted(this.stream, 'read', BAD_DESCRIPTOR).read(this.buffer));
    this.streamOffset += count;
    this.next = 0;
    this.end = count;
    return count > 0;
  }
}

export class OutChannel extends Channel {
  isBuffered = true;
  private used = 0;

  /** `registry` holds the channel for as long as it is open. */
  constructor(
    id: number,
    descriptors: Descriptors,
    descriptor: number,
    offset: number,
    private readonly registry: Set<OutChannel>,
  ) {
    super(id, descriptors, descriptor, offset);
    registry.add(this);
  }

  writeByte(byte: number): void {
    if (this.used === this.buffer.length) this.makeRoom();
    this.buffer[this.used++] = byte;
    if (!this.isBuffered) this.flush();
  }

  write(text: string, start = 0, length = text.length - start): void {
    for (let done = 0; done < length; ) {
      const count = this.reserve(length - done);
      blitString(text, start + done, this.buffer, this.used, count);
      this.used += count;
      done += count;
    }
    if (!this.isBuffered) this.flush();
  }

  writeBytes(bytes: Uint8Array, start: number, length: number): void {
    for (let done = 0; done < length; ) {
      const count = this.reserve(length - done);
      const { buffer, used } = this;
      for (let index = 0; index < count; index++) buffer[used + index] = bytes[start + done + index];
      this.used += count;
      done += count;
    }
    if (!this.isBuffered) this.flush();
  }

  /** Bytes that the host fails to write are dropped, so that one failure is reported once. */
  flush(): void {
    if (this.used === 0) return;
    const bytes = this.buffer.subarray(0, this.used);
    try {
      callHost(() => granted(this.stream, 'write', BAD_DESCRIPTOR).write(bytes));
    } catch (thrown) {
      if (isSysError(thrown)) this.used = 0;
      throw thrown;
    }
    this.streamOffset += this.used;
    this.used = 0;
  }

  discard(): void {
    this.used = 0;
  }

  position(): number {
    return this.streamOffset + this.used;
  }

  override seek(offset: number): void {
    this.flush();
    super.seek(offset);
  }

  override close(): void {
    try {
      this.flush();
    } finally {
      this.used = 0;
      this.registry.delete(this);
      super.close();
    }
  }

  /** How many of the bytes wanted now fit in the buffer: at least one. */
  private reserve(wanted: number): number {
    if (this.used === this.buffer.length) this.makeRoom();
    return Math.min(wanted, this.buffer.length - this.used);
  }

  private makeRoom(): void {
    this.flush();
    this.allocateBuffer();
  }
}

function isSysError(thrown: unknown): boolean {
  return isBlock(thrown) && thrown.f0 === predefinedExceptions.Sys_error;
}

export interface StandardChannels {
  readonly stdin: InChannel;
  readonly stdout: OutChannel;
  readonly stderr: OutChannel;
}

class ChannelTable implements StandardChannels {
  readonly outputs = new Set<OutChannel>();
  readonly descriptors: Descriptors;
  private nextId = 0;
  readonly stdin: InChannel;
  readonly stdout: OutChannel;
  readonly stderr: OutChannel;

  constructor({ host }: Machine) {
    this.descriptors = new Descriptors(host);
    this.stdin = this.openInput(0);
    this.stdout = this.openOutput(1);
    this.stderr = this.openOutput(2);
  }

  openInput(descriptor: number, offset = 0): InChannel {
    return new InChannel(this.nextId++, this.descriptors, descriptor, offset);
  }

  openOutput(descriptor: number, offset = 0): OutChannel {
    return new OutChannel(this.nextId++, this.descriptors, descriptor, offset, this.outputs);
  }
}

function createChannelTable(machine: Machine): ChannelTable {
  return new ChannelTable(machine);
}

export function channelTable(machine: Machine): ChannelTable {
  return machine.state(createChannelTable);
}

/** The channels that OCaml code knows as `stdin`, `stdout` and `stderr`. */
export function standardChannels(machine: Machine): StandardChannels {
  return channelTable(machine);
}

/** Flushes every open channel, oldest first. One that fails does not stop the others. */
export function flushAll(machine: Machine): void {
  for (const channel of channelTable(machine).outputs) {
    try {
      channel.flush();
    } catch (thrown) {
      if (!isSysError(thrown)) throw thrown;
    }
  }
}
