/** Who has control of a toplevel: the embedder or OCaml. Calls can nest both ways, but evaluations cannot. */

import { decodeText } from '../diagnostics/text.ts';
import { flushAll } from '../runtime/channels.ts';
import { Halt, isStackOverflow } from '../runtime/exceptions.ts';
import { faultText } from '../toplevel/faults.ts';
import type { Toplevel } from '../toplevel/toplevel.ts';
import { OCamlError } from './ocaml-error.ts';
import { refuse } from './options.ts';
import type { Output } from './output.ts';
import { STATUSES } from './recording.ts';

const HALT_MESSAGES: Readonly<Record<Halt['reason'], string>> = {
  exit: 'The program called exit.',
  interrupt: 'Interrupted.',
  budget: 'The step budget is spent.',
};

/** For a `Halt` or a fault. */
function errorOfStop(stop: unknown): OCamlError {
  const halt = stop instanceof Halt ? stop : undefined;
  return Object.assign(new OCamlError({ tag: '' }), {
    message: halt ? HALT_MESSAGES[halt.reason] : decodeText(faultText(stop)).trimEnd(),
    status: STATUSES[halt?.reason ?? 'fault'],
    exception: null,
    exitCode: halt?.reason === 'exit' ? halt.status : null,
  });
}

export class Gate {
  /** `busy`: OCaml is running, is paused, or has called its host. `called`: it has called a function that it was given. */
  private state: 'idle' | 'busy' | 'called' = 'idle';
  /** What stopped a nested call. It stops the outer one too, even if JavaScript catches its error. */
  private stop: unknown;

  constructor(
    private readonly toplevel: Toplevel,
    private readonly output: Output,
    private readonly stepBudget: number,
  ) {}

  get isIdle(): boolean {
    return this.state === 'idle';
  }

  requireIdle(): void {
    if (!this.isIdle) refuse('a toplevel cannot be used while it is evaluating, nor from within its own host');
  }

  /** Gives OCaml control until `close`. */
  open(stepBudget: number): void {
    this.requireIdle();
    this.toplevel.session.machine.setBudget(stepBudget);
    this.state = 'busy';
  }

  close(): void {
    try {
      this.output.end();
    } finally {
      this.state = 'idle';
    }
  }

  /** Runs OCaml code for JavaScript. If that is stopped, an `OCamlError` is thrown. */
  enter<Result>(work: () => Result): Result {
    if (this.state === 'called') return this.enterAgain(work);
    this.open(this.stepBudget);
    const { machine } = this.toplevel.session;
    try {
      const result = work();
      this.toplevel.flushFormatters();
      return result;
    } catch (stop) {
      throw errorOfStop(stop);
    } finally {
      flushAll(machine);
      this.close();
    }
  }

  /** Runs a JavaScript function for OCaml. */
  leave<Result>(work: () => Result): Result {
    this.state = 'called';
    try {
      return work();
    } finally {
      this.state = 'busy';
      this.passOnStop();
    }
  }

  private enterAgain<Result>(work: () => Result): Result {
    this.state = 'busy';
    try {
      if (this.stop) throw this.stop;
      return work();
    } catch (stop) {
      if (isStackOverflow(stop)) throw stop;
      this.stop = stop;
      throw errorOfStop(stop);
    } finally {
      this.state = 'called';
    }
  }

  private passOnStop(): void {
    const { stop } = this;
    this.stop = undefined;
    if (stop) throw stop;
  }
}
