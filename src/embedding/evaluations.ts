/** Runs an embedder's sources, at once or a slice at a time, on a toplevel that counts its steps. */

import { TOPLEVEL_SOURCE_NAME } from '../diagnostics/location.ts';
import { stringOfBytes } from '../runtime/bytes.ts';
import { flushAll } from '../runtime/channels.ts';
import { finish, type Pausing } from '../runtime/driver.ts';
import { Halt } from '../runtime/exceptions.ts';
import type { Stream } from '../runtime/host.ts';
import type { Machine } from '../runtime/machine.ts';
import type { Outcome, Result } from '../toplevel/results.ts';
import { Toplevel } from '../toplevel/toplevel.ts';
import type { Library } from '../units/compiled-unit.ts';
import { nextTurn } from './event-loop.ts';
import { Gate } from './gate.ts';
import { runtimeHostOf } from './grants.ts';
import { checkedBudget, checkedDepth, checkedListener, checkedSignal, settingsOf, sourceOf } from './options.ts';
import { Output } from './output.ts';
import { Recording } from './recording.ts';
import type { TypedValue } from './storage.ts';
import type { AsyncEvaluateOptions, Binding, EvaluateOptions, Evaluation, ToplevelOptions } from './types.ts';
import { WaitingGrants } from './waiting.ts';

const SLICE_MS = 10;

const ABORTED_AT_ONCE: Outcome = { status: 'interrupt', exitStatus: 2, results: [] };

export class Evaluations {
  readonly toplevel: Toplevel;
  readonly gate: Gate;
  /** The value behind each binding that has been given out. */
  readonly values = new WeakMap<Binding, TypedValue>();
  private readonly output: Output;
  private readonly waiting: WaitingGrants;
  private readonly stepBudget: number;
  /** There is one only during an evaluation. */
  private recording: Recording | undefined;
  private signal: AsyncEvaluateOptions['signal'];
  /** Ends the wait for one of the host's promises. */
  private wake: (() => void) | undefined;

  constructor(library: Library, options: ToplevelOptions) {
    const host = options.host ?? {};
    const granted = runtimeHostOf(host);
    this.waiting = new WaitingGrants(host, {
      prepare: () => this.flushForListener(),
      canWait: () => this.isAsync && this.machine.canPause,
      wake: () => this.wake?.(),
    });
    this.stepBudget = checkedBudget(options.stepBudget ?? Number.POSITIVE_INFINITY);
    this.output = new Output(checkedListener(options.onOutput));
    this.toplevel = new Toplevel({
      library,
      settings: settingsOf(options),
      countsSteps: true,
      maxDepth: checkedDepth(options.maxDepth),
      hotThreshold: options.jit === false ? Number.POSITIVE_INFINITY : undefined,
      directories: ['.'],
      host: {
        ...granted,
        stdin: this.waiting.stdin,
        sleep: host.sleep && this.waiting.sleep,
        stdout: this.stream('stdout'),
        stderr: this.stream('stderr'),
        takeInterrupt: () => !this.gate.isIdle && this.isInterrupted(granted.takeInterrupt),
      },
      onResult: (result) => this.add(result),
    });
    this.gate = new Gate(this.toplevel, this.output, this.stepBudget);
  }

  evaluate(text: string, options: EvaluateOptions): Evaluation {
    const { work, recording } = this.begin(text, options);
    try {
      return this.report(recording, finish(work));
    } finally {
      this.end();
    }
  }

  async evaluateAsync(text: string, options: AsyncEvaluateOptions): Promise<Evaluation> {
    const signal = checkedSignal(options.signal);
    const { work, recording } = this.begin(text, options);
    const wake = (): void => this.wake?.();
    try {
      this.signal = signal;
      signal?.addEventListener('abort', wake);
      return this.report(recording, signal?.aborted ? ABORTED_AT_ONCE : await this.runInSlices(work));
    } finally {
      this.end();
      signal?.removeEventListener('abort', wake);
    }
  }

  private begin(text: string, options: EvaluateOptions): { work: Pausing<Outcome>; recording: Recording } {
    const { fileName = TOPLEVEL_SOURCE_NAME, stepBudget = this.stepBudget } = options;
    const source = sourceOf(text, fileName);
    const listener = checkedListener(options.onOutput);
    this.gate.open(checkedBudget(stepBudget));
    this.output.override = listener;
    this.recording = new Recording(this.toplevel, this.values);
    return { work: this.toplevel.answering(source), recording: this.recording };
  }

  private report(recording: Recording, outcome: Outcome): Evaluation {
    flushAll(this.machine);
    return recording.finish(outcome);
  }

  private end(): void {
    this.recording = this.signal = this.wake = this.machine.isSliceOver = undefined;
    this.waiting.abandon();
    this.gate.close();
  }

  private async runInSlices(work: Pausing<Outcome>): Promise<Outcome> {
    let sliceStart = Date.now();
    // The clock can be set back.
    const isSliceOver = (): boolean => Math.abs(Date.now() - sliceStart) >= SLICE_MS;
    this.machine.isSliceOver = isSliceOver;
    let step = work.next();
    while (!step.done) {
      this.flushForListener();
      if (step.value.kind === 'input' && !this.mustStop) {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
      // A promise that is already settled gives no other task a turn.
      if (isSliceOver()) {
        await nextTurn();
        sliceStart = Date.now();
      }
      step = this.mustStop ? work.throw(new Halt('interrupt')) : work.next();
    }
    return step.value;
  }

  private get machine(): Machine {
    return this.toplevel.session.machine;
  }

  private get isAsync(): boolean {
    return this.machine.isSliceOver !== undefined;
  }

  private get mustStop(): boolean {
    return this.output.hasFailed || Boolean(this.signal?.aborted);
  }

  /** Someone who is watching should not wait for a buffer to fill. */
  private flushForListener(): void {
    if (this.isAsync && this.output.listener) flushAll(this.machine);
  }

  private stream(name: 'stdout' | 'stderr'): Stream {
    const write = (bytes: Uint8Array): void => {
      const text = stringOfBytes(bytes);
      this.recording?.print(name, text);
      this.output.write(name, text);
    };
    return { write };
  }

  private add(result: Result): void {
    if (!this.recording) return;
    flushAll(this.machine);
    this.recording.add(result);
    this.output.write(
      result.kind === 'value' || result.kind === 'definitions' || result.kind === 'information' ? 'answer' : 'message',
      result.text,
    );
  }

  private isInterrupted(askHost: (() => boolean) | undefined): boolean {
    try {
      return this.mustStop || Boolean(askHost?.());
    } catch (thrown) {
      // The machine would take anything else for an OCaml exception.
      throw thrown instanceof Error ? thrown : new Error('shouldInterrupt threw');
    }
  }
}
