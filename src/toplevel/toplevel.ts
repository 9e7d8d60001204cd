/** Text in, results out: phrases, scripts and directives over one `Session`. Nothing is thrown past its methods. */

import type { Diagnostic, WarningSink } from '../diagnostics/diagnostic.ts';
import { type Location, type Source, TOPLEVEL_SOURCE_NAME } from '../diagnostics/location.ts';
import { renderDiagnostic } from '../diagnostics/render.ts';
import { isBlock } from '../runtime/blocks.ts';
import { finish, type Pausing } from '../runtime/driver.ts';
import { Halt, isStackOverflow } from '../runtime/exceptions.ts';
import { UNIT, type Value } from '../runtime/values.ts';
import { parsePhrases, parseScript } from '../syntax/parse.ts';
import type { Phrase, StructureItem } from '../syntax/tree.ts';
import { definitionsAnswer, exceptionAnswer, expressionAnswer } from './answers.ts';
import { runDirective } from './directives/directives.ts';
import { InstalledPrinters } from './directives/printers.ts';
import { Tracer } from './directives/tracer.ts';
import { faultText, nestedTooDeeply } from './faults.ts';
import { type PreparedScript, runPrepared } from './prepared.ts';
import type { Outcome, Result, Status } from './results.ts';
import { type CheckedPhrase, type Raised, Session, type SessionOptions } from './session.ts';
import type { PrintOptions } from './values/value-printer.ts';

export interface ToplevelOptions extends Omit<SessionOptions, 'report'> {
  /** Where `#use` and unbound modules look for files, in order. */
  readonly directories?: readonly string[];
  /** Whether the text of a diagnostic has colour. */
  readonly color?: boolean;
  /** Receives each result as soon as there is one, so in order with the program's own output. */
  readonly onResult?: (result: Result) => void;
}

export class Toplevel {
  readonly session: Session;
  /** What `#print_depth` and `#print_length` set. */
  readonly printLimits = { depth: 100, length: 300 };
  readonly printers: InstalledPrinters;
  readonly tracer = new Tracer(this);
  /** The files that `#use` and `#mod_use` are in the middle of. */
  readonly filesInUse: string[] = [];
  /** The terminal's width, which answers and diagnostics then fill. */
  columns: number | undefined;
  /** Whether phrases are answered, as in the REPL and not in a script. */
  private isAnswering = false;
  private results: Result[] = [];
  private held: Diagnostic[] | undefined;

  constructor(private readonly options: ToplevelOptions) {
    this.session = new Session({ ...options, report: (diagnostic) => this.report(diagnostic) });
    this.printers = new InstalledPrinters(this.session);
    this.session.units.directories.push(...(options.directories ?? []));
  }

  /**
   * Runs phrases as the REPL does, and answers each. The text holds bytes, and its last `;;` is optional. All of it is
   * parsed first. A rejected phrase drops those after it; an exception does not.
   */
  evaluate(text: string, name = TOPLEVEL_SOURCE_NAME): Outcome {
    return finish(this.collect(true, this.phrases({ name, text })));
  }

  /** Runs a file's text without answers, up to the first thing that goes wrong. */
  runScript(source: Source, prepared?: PreparedScript): Outcome {
    const isPrepared = prepared?.source.text === source.text;
    return finish(this.collect(false, isPrepared ? runPrepared(this, prepared) : this.use(source)));
  }

  /** Runs a file's text as `#use` does: with answers, up to the first thing that goes wrong. */
  answering(source: Source): Pausing<Outcome> {
    return this.collect(true, this.use(source));
  }

  /** Ends the program: runs what `at_exit` registered, and flushes every channel. */
  shutDown(): Outcome {
    return finish(this.collect(false, () => this.runExitActions()));
  }

  private runExitActions(): Status {
    const { session } = this;
    let status: Status = 'done';
    // An action runs once, so each round gets further.
    for (let end = session.shutDown(); 'exception' in end; end = session.shutDown()) {
      const describe = session.machine.unit('Stdlib.Printexc').components.get('to_string') as Value;
      const text = `Fatal error: exception ${session.call(describe, end.exception)}\n`;
      this.emit({ kind: 'exception', env: session.env, ...end, text });
      status = 'exception';
    }
    return status;
  }

  private *phrases(source: Source): Pausing<Status> {
    const phrases = this.parse(source, parsePhrases);
    if (!phrases) return 'rejected';
    let overall: Status = 'done';
    for (const phrase of phrases) {
      const status = yield* this.runPhrase(phrase);
      if (status === 'rejected') return status;
      if (status !== 'done') overall = status;
    }
    return overall;
  }

  /** Prints what `Format.printf` and `Format.eprintf` still hold. */
  flushFormatters(): void {
    const format = this.session.units.loaded('Stdlib.Format')?.components;
    if (!format) return;
    for (const name of ['std_formatter', 'err_formatter']) {
      const [flush, formatter] = [format.get('pp_print_flush'), format.get(name)] as Value[];
      this.session.guarded(() => this.session.call(flush, formatter, UNIT));
    }
  }

  // The rest is for directives and prepared scripts, which run within one of the methods above.

  emit(result: Result): void {
    this.results.push(result);
    this.options.onResult?.(result);
  }

  *use(source: Source): Pausing<Status> {
    const phrases = this.parse(source, parseScript);
    if (!phrases) return 'rejected';
    for (const phrase of phrases) {
      if (this.session.machine.isSliceOver?.()) yield { kind: 'slice' };
      const status = yield* this.runPhrase(phrase);
      if (status !== 'done') return status;
    }
    return 'done';
  }

  /** Gives nothing after an error, which it reports. */
  parse<Tree>(source: Source, parser: (source: Source, warn: WarningSink) => Tree): Tree | undefined {
    const { session } = this;
    const whole = { source, start: 0, end: source.text.trimEnd().length };
    return this.withinStack(whole, () => session.attempt(() => parser(source, session.context.warn)));
  }

  /** `answer` is called if the items run to their end. */
  *runItems(items: readonly StructureItem[], location: Location, answer = this.answer): Pausing<Status> {
    const { session } = this;
    const phrase = this.withinStack(location, () => session.check(items));
    if (!phrase) return 'rejected';
    const completion = yield* session.running(phrase);
    if (this.isAnswering) this.flushFormatters();
    if ('value' in completion) {
      this.withinStack(location, () => answer(phrase, completion.value));
      return 'done';
    }
    return this.uncaught(completion);
  }

  uncaught(raised: Raised): Status {
    const { env } = this.session;
    this.emit({ kind: 'exception', env, ...raised, text: exceptionAnswer(env, raised.exception, this.printOptions()) });
    return 'exception';
  }

  private runPhrase(phrase: Phrase): Pausing<Status> {
    return phrase.kind === 'items' ? this.runItems(phrase.items, phrase.location) : runDirective(this, phrase);
  }

  private readonly answer = ({ before, after: env, signature, type }: CheckedPhrase, value: Value): void => {
    if (!this.isAnswering) return;
    const options = this.printOptions();
    if (type) {
      this.emit({ kind: 'value', env, type, value, text: expressionAnswer(env, type, value, options) });
    } else {
      const text = definitionsAnswer(before, signature, (ident) => this.session.valueAt(ident), options);
      this.emit({ kind: 'definitions', env, signature, text });
    }
  };

  printOptions(): PrintOptions {
    const options: PrintOptions = {
      ...this.printLimits,
      margin: this.columns && this.columns - 2,
      custom: (value, type) => this.printers.textOf(value, type, options),
      slotAt: (path) => this.session.valueAt(path),
      registeredText: (exception) => this.registeredText(exception),
    };
    return options;
  }

  private registeredText(exception: Value): string | undefined {
    const usePrinters = this.session.units.loaded('Stdlib.Printexc')?.components.get('use_printers');
    const option = usePrinters && this.session.call(usePrinters, exception);
    return option !== undefined && isBlock(option) ? (option.f0 as string) : undefined;
  }

  /** Meanwhile diagnostics only go into the list. */
  withDiagnosticsHeld<Product>(work: (held: Diagnostic[]) => Product): Product {
    this.held = [];
    try {
      return work(this.held);
    } finally {
      this.held = undefined;
    }
  }

  report(diagnostic: Diagnostic): void {
    const options = { color: this.options.color ?? false, width: this.columns };
    if (this.held) this.held.push(diagnostic);
    else this.emit({ kind: 'diagnostic', diagnostic, text: renderDiagnostic(diagnostic, options) });
  }

  private withinStack<Product>(location: Location, work: () => Product): Product | undefined {
    try {
      return work();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      this.report(nestedTooDeeply(location));
      return undefined;
    }
  }

  private *collect(isAnswering: boolean, work: Pausing<Status> | (() => Status)): Pausing<Outcome> {
    const results: Result[] = [];
    this.results = results;
    this.isAnswering = isAnswering;
    try {
      const status = typeof work === 'function' ? work() : yield* work;
      return { status, exitStatus: status === 'done' ? 0 : 2, results };
    } catch (error) {
      const status = error instanceof Halt ? error.reason : 'fault';
      if (error instanceof Halt && status === 'exit') return { status, exitStatus: error.status, results };
      this.emit({
        kind: 'failure',
        text: error instanceof Halt ? haltText(error) : faultText(error, this.options.host),
      });
      return { status, exitStatus: 2, results };
    }
  }
}

function haltText({ reason }: Halt): string {
  return reason === 'interrupt' ? 'Interrupted.\n' : 'Stopped: the step budget is spent.\n';
}
