/** Standard input, from a host that may answer with a promise. */
import { encodeUtf8 } from '../diagnostics/text.ts';
import { bytesOfString } from '../runtime/bytes.ts';
import { isStackOverflow } from '../runtime/exceptions.ts';
import { HostError, type Stream } from '../runtime/host.ts';
import type { Host } from './types.ts';

const isPromise = (answer: unknown): answer is PromiseLike<unknown> =>
  typeof (answer as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';

function failureOf(thrown: unknown): HostError {
  return new HostError(encodeUtf8(String((thrown as Partial<Error> | undefined)?.message ?? thrown)));
}

/** Anything but text is the end of input, as no bytes are. */
function bytesOf(answer: unknown): Uint8Array {
  if (typeof answer === 'string') return bytesOfString(encodeUtf8(answer));
  return ArrayBuffer.isView(answer) ? Uint8Array.from(answer as Uint8Array) : new Uint8Array(0);
}

export class Input implements Stream {
  /** What the host has answered, and the program has not read. */
  private readonly answers: (Uint8Array | HostError)[] = [];

  constructor(private readonly host: Host) {}

  read(buffer: Uint8Array): number {
    if (this.answers.length === 0) this.ask();
    const next = this.answers.shift();
    if (!next) throw new HostError('Resource temporarily unavailable');
    if (next instanceof HostError) throw next;
    buffer.set(next.subarray(0, buffer.length));
    if (next.length > buffer.length) this.answers.unshift(next.subarray(buffer.length));
    return Math.min(next.length, buffer.length);
  }

  private ask(): void {
    try {
      const answer = this.host.readInput?.();
      if (!isPromise(answer)) this.answers.push(bytesOf(answer));
    } catch (thrown) {
      throw isStackOverflow(thrown) ? thrown : failureOf(thrown);
    }
  }
}
