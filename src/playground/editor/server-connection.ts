/** The worker that holds the language server, as a transport for CodeMirror's client. */

import type { Transport } from '@codemirror/lsp-client';
import { type Role, WORKER_SCRIPT } from '../workers/messages.ts';

/** A few lines can keep the checker busy for ever, and only ending its worker stops it. */
const PATIENCE_MS = 15_000;

export class ServerConnection implements Transport {
  private readonly worker = new Worker(WORKER_SCRIPT, { name: 'language-server' satisfies Role });
  private readonly handlers = new Set<(message: string) => void>();
  private readonly unanswered = new Set<unknown>();
  /** Until then the worker may be slow to load, and has no work of the program's. */
  private hasAnswered = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onLost: () => void) {
    this.worker.addEventListener('message', ({ data }) => this.receive(data));
    this.worker.addEventListener('error', () => this.lose());
  }

  send(text: string): void {
    const message = JSON.parse(text);
    if ('id' in message && 'method' in message) this.unanswered.add(message.id);
    this.worker.postMessage(message);
    this.watch();
  }

  subscribe(handler: (message: string) => void): void {
    this.handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.handlers.delete(handler);
  }

  private receive(message: { id?: unknown; method?: string }): void {
    if (!message.method) this.unanswered.delete(message.id);
    this.hasAnswered = true;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.watch();
    for (const handler of this.handlers) handler(JSON.stringify(message));
  }

  private watch(): void {
    if (this.hasAnswered && this.unanswered.size > 0) this.timer ??= setTimeout(() => this.lose(), PATIENCE_MS);
  }

  private lose(): void {
    if (this.handlers.size === 0) return;
    this.worker.terminate();
    this.handlers.clear();
    this.onLost();
  }
}
