/** The worker's side of the terminal: what has been typed and not used yet, and where the cursor stands. */

import type { MessagePort } from 'node:worker_threads';
import { displayWidth } from '../../diagnostics/excerpt.ts';
import { decodeText, encodeUtf8 } from '../../diagnostics/text.ts';
import { writeText } from '../../invocation/invocation.ts';
import { stringOfBytes } from '../../runtime/bytes.ts';
import type { Stream } from '../../runtime/host.ts';
import { type Connection, INTERRUPT, type Request, SENT, TAKEN, type TerminalEvent } from './protocol.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: it matches what takes no room on the screen
const INVISIBLE = /\x1b\[[\d;?]*[@-~]|[\0-\x1f]/g;

export class Terminal {
  /** Unicode. Readers take what they use from its start. */
  input = '';
  hasEnded = false;
  columns = 80;
  rows = 24;
  /** Where the program's output has left the cursor. */
  column = 0;
  /** Set when what was drawn is no longer where it was. */
  wasSuspended = false;
  private isAwaitingReply = false;
  /** Not imported, since a script would then wait for it to load. */
  private readonly threads = process.getBuiltinModule('node:worker_threads');
  private readonly port: MessagePort;
  private readonly counters = new Int32Array(new SharedArrayBuffer(8));

  constructor(
    private readonly output: Stream | undefined,
    isRaw: boolean,
  ) {
    const { port1, port2 } = new this.threads.MessageChannel();
    this.port = port1;
    this.threads.parentPort?.postMessage({ port: port2, counters: this.counters, isRaw } satisfies Connection, [port2]);
    this.request('reclaim');
  }

  write(unicode: string): void {
    writeText(this.output, encodeUtf8(unicode));
  }

  /** A stream like the given one, whose output is followed in `column`. */
  following(stream: Stream | undefined): Stream | undefined {
    if (!stream?.isTerminal?.()) return stream;
    const write = (bytes: Uint8Array): void => {
      stream.write?.(bytes);
      const start = Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1;
      const tail = decodeText(stringOfBytes(bytes, start, bytes.length - start)).replace(INVISIBLE, '');
      this.column = ((start > 0 ? 0 : this.column) + displayWidth(tail)) % this.columns;
    };
    return { write, isTerminal: () => true };
  }

  /** Takes the events that have come, and says whether there were any. */
  poll(): boolean {
    const sent = Atomics.load(this.counters, SENT);
    const taken = this.counters[TAKEN];
    for (let count = taken; count < sent; count++) this.take(this.threads.receiveMessageOnPort(this.port)?.message);
    Atomics.store(this.counters, TAKEN, sent);
    return sent > taken;
  }

  /** Sleeps until there is an event, or the time is up. */
  wait(milliseconds?: number): void {
    Atomics.wait(this.counters, SENT, this.counters[TAKEN], milliseconds);
    this.poll();
  }

  /** As a terminal does, this drops what was typed ahead of the interrupt. */
  takeInterrupt(): boolean {
    this.poll();
    if (!this.input.includes(INTERRUPT)) return false;
    this.input = this.input.slice(this.input.lastIndexOf(INTERRUPT) + 1);
    return true;
  }

  /** Runs `work` with the terminal as other programs expect to find it. */
  lend<Result>(work: () => Result): Result {
    this.request('release');
    try {
      return work();
    } finally {
      this.request('reclaim');
    }
  }

  private request(request: Request): void {
    this.isAwaitingReply = true;
    this.port.postMessage(request);
    while (this.isAwaitingReply) this.wait();
  }

  private take(event: TerminalEvent): void {
    if (event.kind === 'text') this.input += event.text;
    else if (event.kind === 'size') [this.columns, this.rows] = [event.columns, event.rows];
    else if (event.kind === 'ready') this.isAwaitingReply = false;
    else if (event.kind === 'resumed') this.wasSuspended = true;
    else this.hasEnded = true;
  }
}
