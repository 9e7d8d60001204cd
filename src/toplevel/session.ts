/** One toplevel: its definitions so far, and the way from a parsed phrase to its result. */

import { CompileError, type Diagnostic } from '../diagnostics/diagnostic.ts';
import { textAt } from '../diagnostics/location.ts';
import type { Lambda } from '../eval/core-tree.ts';
import { DEFAULT_HOT_THRESHOLD, Evaluator, type Globals } from '../eval/evaluator.ts';
import { lowerPath, lowerPhrase, reportLoweringFaults, shownExpression } from '../lowering/program.ts';
import { GlobalNames } from '../lowering/scope.ts';
import type { Backtrace } from '../runtime/backtrace.ts';
import { flushAll } from '../runtime/channels.ts';
import { call, finish, type Pausing } from '../runtime/driver.ts';
import { caught } from '../runtime/exceptions.ts';
import type { Host } from '../runtime/host.ts';
import { Machine, type MachineOptions } from '../runtime/machine.ts';
import { UNIT, type Value } from '../runtime/values.ts';
import type { LongName, StructureItem } from '../syntax/tree.ts';
import { DEFAULT_SETTINGS, type Settings, type TypingContext } from '../typing/environment/context.ts';
import type { Env } from '../typing/environment/env.ts';
import { Adviser } from '../typing/hints/adviser.ts';
import { initialEnv, withStdlib } from '../typing/initial-env.ts';
import type { TypedExpression } from '../typing/typed-tree.ts';
import type { Signature } from '../typing/types/declarations.ts';
import { type Path, STDLIB } from '../typing/types/paths.ts';
import type { Type } from '../typing/types/types.ts';
import { compileUnit } from '../units/compile-unit.ts';
import type { Library } from '../units/compiled-unit.ts';
import { Units } from '../units/units.ts';

export interface SessionOptions extends MachineOptions {
  readonly host: Host;
  readonly library: Library;
  /** Receives each warning and error. */
  readonly report: (diagnostic: Diagnostic) => void;
  readonly settings?: Settings;
  readonly assertions?: boolean;
  /** The calls or loop turns after which code is specialised: 0 for always, infinity for never. */
  readonly hotThreshold?: number;
}

/** All that running a phrase needs. */
export interface PhraseCode {
  readonly main: Lambda;
  /** The user's units that are initialised first. */
  readonly units: readonly string[];
  /** With those of the phrases before it. */
  readonly globalCount: number;
}

/** A phrase that has been accepted, and has not run. */
export interface CheckedPhrase extends PhraseCode {
  readonly before: Env;
  readonly after: Env;
  readonly signature: Signature;
  /** The type of the value that the phrase shows, if it is an expression. */
  readonly type?: Type;
}

export interface Raised {
  readonly exception: Value;
  readonly backtrace: Backtrace;
}

export type Completion = { readonly value: Value } | Raised;

/** Undoes a phrase in which a warning was fatal. The warning has been reported. */
class FatalWarning extends Error {}

export class Session {
  readonly context: TypingContext;
  readonly machine: Machine;
  readonly units: Units;
  env: Env;
  readonly evaluator: Evaluator;
  private readonly names = new GlobalNames();
  private readonly globals: Globals = [];
  private readonly assertions: boolean;
  private readonly adviser = new Adviser();
  private hasFatalWarning = false;

  constructor(private readonly options: SessionOptions) {
    const { host, report, settings = DEFAULT_SETTINGS, assertions = true } = options;
    this.assertions = assertions;
    this.units = new Units(options.library, host, (files) =>
      compileUnit(files, { units: this.units, settings, assertions, opensStdlib: true, report }),
    );
    this.machine = new Machine(
      host,
      (name) => this.units.loaded(name) ?? finish(this.units.initialise(name, this.evaluator, false)),
      options,
    );
    this.evaluator = new Evaluator(this.machine, options.hotThreshold ?? DEFAULT_HOT_THRESHOLD);
    this.env = this.units.withFiles(withStdlib(initialEnv(this.units)));
    this.context = this.env.context;
    this.context.settings = settings;
    this.context.report = (diagnostic) => {
      this.hasFatalWarning ||= diagnostic.severity === 'error';
      report(diagnostic);
    };
  }

  /** Runs a step that may find a fault in the program. If it does, that is reported, and the step leaves no trace. */
  attempt<Result>(step: () => Result): Result | undefined {
    const { context } = this;
    const { settings } = context;
    this.hasFatalWarning = false;
    try {
      return context.store.transaction(() => {
        const result = context.withDelayedChecks(step);
        if (this.hasFatalWarning) throw new FatalWarning();
        return result;
      });
    } catch (error) {
      context.settings = settings;
      if (error instanceof CompileError) this.options.report(this.units.explained(error.diagnostic));
      else if (!(error instanceof FatalWarning)) throw error;
      return undefined;
    }
  }

  /** Gives nothing if the phrase is rejected. Its definitions are not in scope until it has run, or been `assume`d. */
  check(syntax: readonly StructureItem[], isTraceable = true): CheckedPhrase | undefined {
    const before = this.env;
    this.units.takeNamed();
    return this.attempt(() => {
      const { items, signature, env: after } = this.adviser.check(before, syntax);
      const main = lowerPhrase(before, items, this.names, { assertions: this.assertions, isTraceable });
      const shown = syntax.length === 1 ? shownExpression(items) : undefined;
      return {
        before,
        after,
        signature,
        type: shown && shownType(shown, syntax[0]),
        main,
        units: this.units.takeNamed(),
        globalCount: this.names.count,
      };
    });
  }

  /** `check` and `assume`, for a phrase that will never run. Gives what it defines, unless it is rejected. */
  accept(item: StructureItem): Signature | undefined {
    const before = this.env;
    const checked = this.attempt(() => {
      const structure = this.adviser.check(before, [item]);

      if (textAt(item.location).includes('external') || this.context.isOn('degraded-to-partial-match'))
        reportLoweringFaults(before, structure.items);
      return structure;
    });
    if (checked) this.env = checked.env;
    return checked?.signature;
  }

  /** Brings a phrase's definitions into scope without running it, for checking alone. */
  assume(phrase: CheckedPhrase): void {
    this.env = phrase.after;
  }

  /** Throws a `Halt` if the program exits or is stopped. */
  run(phrase: CheckedPhrase): Completion {
    return finish(this.running(phrase));
  }

  *running(phrase: CheckedPhrase): Pausing<Completion> {
    const completion = yield* this.executing(phrase);
    if ('value' in completion) this.assume(phrase);
    return completion;
  }

  /** Brings nothing into scope. */
  *executing({ main, units, globalCount }: PhraseCode): Pausing<Completion> {
    while (this.globals.length < globalCount) this.globals.push(undefined);
    try {
      for (const name of units) yield* this.units.initialise(name, this.evaluator, true);
      return { value: yield* this.evaluator.run(main, this.globals, true) };
    } catch (thrown) {
      return this.failure(thrown);
    }
  }

  /** Calls an OCaml function to its end. Its exception is thrown. */
  call(callee: Value, ...args: Value[]): Value {
    return call(this.machine, callee, ...args);
  }

  /** Runs OCaml code, and catches its exception. */
  guarded(work: () => Value): Completion {
    try {
      return { value: work() };
    } catch (thrown) {
      return this.failure(thrown);
    }
  }

  private failure(thrown: unknown): Completion {
    const exception = caught(thrown);
    if (exception !== this.machine.exception) this.machine.trail.restart();
    return { exception, backtrace: this.machine.trail.snapshot() };
  }

  /** The value, or the extension constructor's slot, at a path that is in scope. */
  valueAt(path: Path): Value {
    return finish(this.evaluator.run(lowerPath(this.env, path, this.names), this.globals, false));
  }

  /** Runs a name as a phrase, since it may be a primitive, or lie in a module whose file has not run yet. */
  valueNamed(name: LongName): Value | undefined {
    const { location } = name;
    const phrase = this.check([{ kind: 'expression', expression: { kind: 'identifier', name, location }, location }]);
    const completion = phrase && this.run(phrase);
    return completion && 'value' in completion ? completion.value : undefined;
  }

  /** Runs what `at_exit` registered, and flushes every channel. */
  shutDown(): Completion {
    const atExit = this.units.loaded(STDLIB)?.components.get('do_at_exit');
    const completion = this.guarded(() => (atExit ? this.call(atExit, UNIT) : UNIT));
    flushAll(this.machine);
    return completion;
  }
}

/** A lone name shows the type of its declaration, with the variables named as they are there. */
function shownType(expression: TypedExpression, syntax: StructureItem): Type {
  const written = syntax.kind === 'expression' ? syntax.expression : undefined;
  const entry = written?.kind === 'identifier' && expression.kind === 'variable' ? expression : undefined;
  return entry?.declaredType ?? expression.type;
}
