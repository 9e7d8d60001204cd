/** The grants that may answer with a promise: input and sleep. The program pauses, and then makes its call again. */
import { encodeUtf8 } from '../diagnostics/text.ts';
import { bytesOfString } from '../runtime/bytes.ts';
import { InputNotReady, isStackOverflow } from '../runtime/exceptions.ts';
import { HostError, type Stream } from '../runtime/host.ts';
import type { Host } from './types.ts';

export interface Waiter {
  /** Called just before the host is asked. */
  prepare(): void;
  canWait(): boolean;
  /** An answer has come. */
  wake(): void;
}

const isPromise = (answer: unknown): answer is PromiseLike<unknown> =>
  typeof (answer as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';

function failureOf(thrown: unknown): HostError {
  return new HostError(encodeUtf8(String((thrown as Partial<Error> | undefined)?.message ?? thrown)));
}

/** Anything but text is no bytes, which is the end of input. */
function bytesOf(answer: unknown): Uint8Array {
  if (typeof answer === 'string') return bytesOfString(encodeUtf8(answer));
  return ArrayBuffer.isView(answer) ? Uint8Array.from(answer as Uint8Array) : new Uint8Array(0);
}

/** The answers of one grant, as bytes. */
class Answers {
  private readonly unread: (Uint8Array | { readonly thrown: unknown })[] = [];
  private awaited: PromiseLike<unknown> | undefined;
  private readonly unsettled = new WeakSet<object>();

  constructor(private readonly waiter: Waiter) {}

  take(ask: () => unknown): Uint8Array {
    if (this.unread.length === 0 && !this.awaited) this.request(ask);
    const next = this.unread.shift();
    if (!next) {
      if (this.waiter.canWait()) throw new InputNotReady();
      this.abandon();
      throw new HostError('Resource temporarily unavailable');
    }
    if ('thrown' in next) throw isStackOverflow(next.thrown) ? next.thrown : failureOf(next.thrown);
    return next;
  }

  putBack(bytes: Uint8Array): void {
    if (bytes.length > 0) this.unread.unshift(bytes);
  }

  /** The next call asks the host again. Text that still comes of the last promise is kept, and nothing else is. */
  abandon(): void {
    this.awaited = undefined;
  }

  private request(ask: () => unknown): void {
    this.waiter.prepare();
    try {
      const answer = ask();
      if (isPromise(answer)) this.await(answer);
      else this.unread.push(bytesOf(answer));
    } catch (thrown) {
      this.unread.push({ thrown });
    }
  }

  private await(promise: PromiseLike<unknown>): void {
    this.awaited = promise;
    if (this.unsettled.has(promise)) return;
    this.unsettled.add(promise);
    const settle = (answer: Uint8Array | { thrown: unknown }): void => {
      this.unsettled.delete(promise);
      if (promise === this.awaited) this.awaited = undefined;
      else if ('thrown' in answer || answer.length === 0) return;
      this.unread.push(answer);
      this.waiter.wake();
    };
    Promise.resolve(promise)
      .then(bytesOf)
      .then(settle, (thrown) => settle({ thrown }));
  }
}

export class WaitingGrants {
  private readonly input: Answers;
  private sleeps: Answers;

  constructor(
    private readonly host: Host,
    private readonly waiter: Waiter,
  ) {
    this.input = new Answers(waiter);
    this.sleeps = new Answers(waiter);
  }

  readonly stdin: Stream = {
    read: (buffer) => {
      const bytes = this.input.take(() => this.host.readInput?.());
      buffer.set(bytes.subarray(0, buffer.length));
      this.input.putBack(bytes.subarray(buffer.length));
      return Math.min(bytes.length, buffer.length);
    },
  };

  readonly sleep = (seconds: number): void => {
    this.sleeps.take(() => this.host.sleep?.(Number(seconds)));
  };

  /** For the end of an evaluation, which may have been stopped while it waited. */
  abandon(): void {
    this.input.abandon();
    this.sleeps = new Answers(this.waiter);
  }
}
