/** The page's side of the worker that runs programs. A worker that dies or will not stop is replaced. */

import type { Completions } from '../index.ts';
import type { Switches } from './program.ts';
import { type Ending, type Piece, type Report, type Request, type Role, WORKER_SCRIPT } from './workers/messages.ts';

/** A program stops within a time slice. The checker, or one huge primitive, does not. */
const STOP_PATIENCE_MS = 1500;

export type RunState = 'idle' | 'running' | 'waiting';

export interface RunListener {
  state(state: RunState): void;
  output(pieces: readonly Piece[]): void;
  ended(ending: Ending): void;
  /** The worker has gone, and the definitions with it. */
  lost(reason: 'stuck' | 'died'): void;
}

export class Runs {
  state: RunState = 'idle';
  private worker: Worker | undefined;
  private stopTimer: ReturnType<typeof setTimeout> | undefined;
  /** What to start once the present run has stopped. */
  private next: (() => void) | undefined;
  private completion: { readonly id: number; resolve(completions: Completions | undefined): void } | undefined;

  constructor(private readonly listener: RunListener) {}

  evaluate(kind: 'program' | 'phrase', text: string, switches: Switches): void {
    this.enter('running');
    this.send({ kind, text, switches });
  }

  /** `then` is called once nothing is running. */
  stop(then?: () => void): void {
    this.next = then;
    if (this.state === 'idle') {
      this.finish();
      return;
    }
    this.stopTimer ??= setTimeout(() => this.lose('stuck'), STOP_PATIENCE_MS);
    this.send({ kind: 'stop' });
  }

  /** The next phrase starts a new toplevel. */
  forget(): void {
    if (this.worker) this.send({ kind: 'forget' });
  }

  giveInput(text: string | undefined): void {
    if (this.state === 'idle') return;
    this.enter('running');
    this.send({ kind: 'input', text });
  }

  complete(text: string): Promise<Completions | undefined> {
    this.completion?.resolve(undefined);
    const id = (this.completion?.id ?? 0) + 1;
    return new Promise((resolve) => {
      this.completion = { id, resolve };
      this.send({ kind: 'complete', id, text });
    });
  }

  private send(request: Request): void {
    try {
      this.worker ??= this.start();
      this.worker.postMessage(request);
    } catch {
      this.lose('died');
    }
  }

  private start(): Worker {
    const worker = new Worker(WORKER_SCRIPT, { name: 'runner' satisfies Role });
    worker.addEventListener('message', ({ data }) => worker === this.worker && this.receive(data));
    worker.addEventListener('error', () => worker === this.worker && this.lose('died'));
    return worker;
  }

  private receive(report: Report): void {
    if (report.kind === 'output') this.listener.output(report.pieces);
    else if (report.kind === 'waiting') this.enter('waiting');
    else if (report.kind === 'ended') {
      this.listener.ended(report.ending);
      this.finish();
    } else if (report.id === this.completion?.id) this.completion.resolve(report.completions);
  }

  private lose(reason: 'stuck' | 'died'): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.completion?.resolve(undefined);
    this.listener.lost(reason);
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.stopTimer);
    const { next } = this;
    this.stopTimer = this.next = undefined;
    this.enter('idle');
    next?.();
  }

  private enter(state: RunState): void {
    this.state = state;
    this.listener.state(state);
  }
}
