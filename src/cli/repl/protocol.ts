/**
 * How the REPL, in the worker, talks to the terminal, which only the main thread can watch.
 * The worker never returns to its event loop: it sleeps on a shared counter, and takes events off its port.
 */
import type { MessagePort } from 'node:worker_threads';

/** The worker's one message to its parent. */
export interface Connection {
  readonly port: MessagePort;
  /** Shared: the number of events sent at `SENT`, and taken at `TAKEN`. */
  readonly counters: Int32Array;
  /** Whether keys come one by one, without echo. Otherwise the terminal edits lines by itself. */
  readonly isRaw: boolean;
}

export const SENT = 0;
export const TAKEN = 1;

/** `release` lends the terminal to another program, and `reclaim` takes it back. Each is answered by `ready`. */
export type Request = 'release' | 'reclaim';

export type TerminalEvent =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'size'; readonly columns: number; readonly rows: number }
  /** `resumed`: camlet was suspended, so the screen has changed. */
  | { readonly kind: 'ready' | 'resumed' | 'end' };

/** Stands in the text for Ctrl-C, and for the signal SIGINT. */
export const INTERRUPT = '\x03';
