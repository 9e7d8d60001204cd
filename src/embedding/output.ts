/** Passes a toplevel's output to the embedder as it comes, in whole characters. */

import { type ByteString, decodeText } from '../diagnostics/text.ts';
import type { OutputListener, OutputStream } from './types.ts';

/** The start of a UTF-8 sequence that the text ends in the middle of. */
const UNFINISHED = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

export class Output {
  /** In place of the toplevel's own, until `end`. */
  override: OutputListener | undefined;
  private readonly held = new Map<OutputStream, ByteString>();
  private failure: { readonly thrown: unknown } | undefined;

  constructor(private readonly standing: OutputListener | undefined) {}

  get listener(): OutputListener | undefined {
    return this.override ?? this.standing;
  }

  /** The listener has thrown, so the program should stop. */
  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  write(stream: OutputStream, bytes: ByteString): void {
    if (!this.listener) return;
    const text = (this.held.get(stream) ?? '') + bytes;
    const unfinished = UNFINISHED.exec(text.slice(-3))?.[0] ?? '';
    this.held.set(stream, unfinished);
    this.send(stream, text.slice(0, text.length - unfinished.length));
  }

  /** Sends what is held, and throws what the listener threw. */
  end(): void {
    for (const [stream, bytes] of this.held) this.send(stream, bytes);
    this.held.clear();
    const { failure } = this;
    this.failure = this.override = undefined;
    if (failure) throw failure.thrown;
  }

  private send(stream: OutputStream, bytes: ByteString): void {
    const { listener } = this;
    try {
      if (bytes !== '' && !this.failure) listener?.(decodeText(bytes), stream);
    } catch (thrown) {
      this.failure = { thrown };
    }
  }
}
