/** Runs an embedder's sources, at once or a slice at a time, on a toplevel that counts its steps. */

import { TOPLEVEL_SOURCE_NAME } from '../diagnostics/location.ts';
import { stringOfBytes } from '../runtime/bytes.ts';
import { flushAll } from '../runtime/channels.ts';
import { finish } from '../runtime/driver.ts';
import type { Stream } from '../runtime/host.ts';
import type { Result } from '../toplevel/results.ts';
import { Toplevel } from '../toplevel/toplevel.ts';
import type { Library } from '../units/compiled-unit.ts';
import { Gate } from './gate.ts';
import { runtimeHostOf } from './grants.ts';
import { Input } from './input.ts';
import { checkedBudget, checkedListener, settingsOf, sourceOf } from './options.ts';
import { Output } from './output.ts';
import { Recording } from './recording.ts';
import type { TypedValue } from './storage.ts';
import type { AsyncEvaluateOptions, Binding, EvaluateOptions, Evaluation, ToplevelOptions } from './types.ts';

export class Evaluations {
  readonly toplevel: Toplevel;
  readonly gate: Gate;
  /** The value behind each binding that has been given out. */
  readonly values = new WeakMap<Binding, TypedValue>();
  private readonly output: Output;
  private readonly stepBudget: number;
  /** There is one only during an evaluation. */
  private recording: Recording | undefined;

  constructor(library: Library, options: ToplevelOptions) {
    const granted = runtimeHostOf(options.host ?? {});
    this.stepBudget = checkedBudget(options.stepBudget ?? Number.POSITIVE_INFINITY);
    this.output = new Output(checkedListener(options.onOutput));
    this.toplevel = new Toplevel({
      library,
      settings: settingsOf(options),
      countsSteps: true,
      hotThreshold: options.jit === false ? Number.POSITIVE_INFINITY : undefined,
      directories: ['.'],
      host: {
        ...granted,
        stdin: new Input(options.host ?? {}),
        stdout: this.stream('stdout'),
        stderr: this.stream('stderr'),
        takeInterrupt: () => !this.gate.isIdle && this.isInterrupted(granted.takeInterrupt),
      },
      onResult: (result) => this.add(result),
    });
    this.gate = new Gate(this.toplevel, this.output, this.stepBudget);
  }

  evaluate(text: string, options: EvaluateOptions): Evaluation {
    const { fileName = TOPLEVEL_SOURCE_NAME, stepBudget = this.stepBudget } = options;
    const source = sourceOf(text, fileName);
    const listener = checkedListener(options.onOutput);
    this.gate.open(checkedBudget(stepBudget));
    this.output.override = listener;
    this.recording = new Recording(this.toplevel, this.values);
    try {
      const outcome = finish(this.toplevel.answering(source));
      flushAll(this.toplevel.session.machine);
      return this.recording.finish(outcome);
    } finally {
      this.recording = undefined;
      this.gate.close();
    }
  }

  async evaluateAsync(text: string, options: AsyncEvaluateOptions): Promise<Evaluation> {
    return this.evaluate(text, options);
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
    flushAll(this.toplevel.session.machine);
    this.recording.add(result);
    this.output.write(
      result.kind === 'value' || result.kind === 'definitions' || result.kind === 'information' ? 'answer' : 'message',
      result.text,
    );
  }

  private isInterrupted(askHost: (() => boolean) | undefined): boolean {
    try {
      return this.output.hasFailed || Boolean(askHost?.());
    } catch (thrown) {
      // The machine would take anything else for an OCaml exception.
      throw thrown instanceof Error ? thrown : new Error('shouldInterrupt threw');
    }
  }
}
