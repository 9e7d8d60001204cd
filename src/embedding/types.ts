/** The types of the library's surface. A field may be added, but none may go or change its meaning. */
import type { DiagnosticData, PlaceData, RangeData } from '../diagnostics/json.ts';
import type { StorageGraph } from '../toplevel/values/storage-graph.ts';

/**
 * What OCaml code may reach outside its toplevel. What is left out is refused. An error that a member throws is
 * a `Sys_error` to the program.
 */
export interface Host {
  /** `Sys.argv`: the program's name, and then its arguments. */
  readonly argv?: readonly string[];
  /** More of standard input, or `undefined` at its end. It may give a promise, which only `evaluateAsync` waits for. */
  readInput?(): string | undefined | PromiseLike<string | undefined>;
  /** A file's contents, or `undefined` if there is no such file. The path is as the program wrote it. */
  readFile?(path: string): string | Uint8Array | undefined;
  /** Called with no bytes when a file is opened for writing, and then to append each piece that is flushed. */
  writeFile?(path: string, bytes: Uint8Array, append: boolean): void;
  environmentVariable?(name: string): string | undefined;
  /** For `Sys.command`. Gives the exit status. */
  runCommand?(command: string): number;
  /** For `Sys.time`, in seconds. */
  processorTime?(): number;
  /** For `Unix.time` and `Unix.gettimeofday`: the seconds since 1970. */
  currentTime?(): number;
  /** For `Unix.sleep` and `Unix.select`. It blocks or, as `readInput` may, gives a promise. A long wait comes in short parts. */
  sleep?(seconds: number): unknown;
  /** For `Random.self_init`. Fills the buffer with unpredictable bytes. */
  fillRandom?(buffer: Uint8Array): void;
  /** Asked every few thousand steps. If it gives true, the evaluation ends with the status `interrupted`. */
  shouldInterrupt?(): boolean;
}

export interface Options {
  readonly host?: Host;
  /** As `-principal`. */
  readonly principal?: boolean;
  /** As `-extension`. */
  readonly extensions?: readonly ('list-literals' | 'list-arguments' | 'comprehensions')[];
  /** As `-w`: for example `+a-4`. */
  readonly warnings?: string;
  /** As `-warn-error`. */
  readonly warnError?: string;
}

export interface CheckOptions extends Options {
  /** What diagnostics call the source: `input.ml` by default. With `.mli`, the source is an interface. */
  readonly fileName?: string;
}

/** What a program prints, and what the toplevel says: an `answer`, or a `message` such as an error or a warning. */
export type OutputStream = 'stdout' | 'stderr' | 'answer' | 'message';

export type OutputListener = (text: string, stream: OutputStream) => void;

export interface ToplevelOptions extends Options {
  /** How many calls and loop turns each evaluation may make. By default there is no limit. */
  readonly stepBudget?: number;
  /** How many calls may be in progress before `Stack_overflow`: from 100 to the default, 6,000,000. */
  readonly maxDepth?: number;
  /** Whether hot code may be turned into JavaScript, where that is allowed. True by default. */
  readonly jit?: boolean;
  /** Receives each piece of a transcript as it comes, and what a function prints when JavaScript calls it. */
  readonly onOutput?: OutputListener;
}

export interface EvaluateOptions {
  /** What diagnostics call the source: `//toplevel//` by default. */
  readonly fileName?: string;
  /** In place of the toplevel's own, for this evaluation. */
  readonly stepBudget?: number;
  /** In place of the toplevel's own, for this evaluation. */
  readonly onOutput?: OutputListener;
}

export interface AsyncEvaluateOptions extends EvaluateOptions {
  /** An `AbortSignal`. It ends the evaluation with the status `interrupted`. */
  readonly signal?: {
    readonly aborted: boolean;
    addEventListener(type: 'abort', listener: () => void): void;
    removeEventListener(type: 'abort', listener: () => void): void;
  };
}

/** A constructor or an exception. `value` is its argument, an array of several, or its inline record. */
export interface Variant {
  readonly tag: string;
  readonly value?: unknown;
}

/** A value that was defined or computed. Its type and value are on one line, as the REPL would word them. */
export interface Binding {
  /** Null for the result of an expression. */
  readonly name: string | null;
  readonly type: string;
  readonly value: string;
}

/** The type of the smallest expression or pattern at some place. */
export interface TypeAtPosition {
  readonly type: string;
  readonly range: RangeData;
}

/** A way to finish a word. */
export interface Candidate {
  readonly name: string;
  /** New kinds may appear at any time. A label's name ends with its colon. */
  readonly kind: 'value' | 'constructor' | 'field' | 'module' | 'type' | 'moduleType' | 'label' | 'keyword';
  /** For a value, a constructor, a field or a label, where it is known. */
  readonly type: string | null;
}

export interface Completions {
  /** What has been typed of the word. Each candidate starts with it. */
  readonly prefix: string;
  readonly candidates: readonly Candidate[];
}

/** A call, or a `raise`. One within the standard library has no place. */
export interface Call extends PlaceData {
  /** The function or definition that it is in, with those around that. Null in an expression at the top level. */
  readonly function: string | null;
}

/** Calls that follow one another, `times` over. With no calls, it stands for so many that are left out. */
export interface CallGroup {
  readonly calls: readonly Call[];
  readonly times: number;
}

/** Plain data: every field but `backtrace` is always there. */
export interface Evaluation {
  /**
   * - `ok`: all of the source ran.
   * - `error`: a phrase was rejected, or a directive failed. `diagnostics` says why.
   * - `exception`: see `exception`.
   * - `exit`: see `exitCode`.
   * - `out-of-steps`: the step budget was spent.
   * - `interrupted`: the host asked for it.
   * - `fault`: the program broke the type system, as `Obj.magic` can, or camlet has a bug.
   */
  readonly status: 'ok' | 'error' | 'exception' | 'exit' | 'out-of-steps' | 'interrupted' | 'fault';
  /** What the program printed. */
  readonly stdout: string;
  readonly stderr: string;
  readonly bindings: readonly Binding[];
  readonly diagnostics: readonly DiagnosticData[];
  /** The exception that was not caught, such as `Failure "hd"`. */
  readonly exception: string | null;
  /** Where that exception came from, the innermost call first. It is there only if the status is `exception`. */
  readonly backtrace?: readonly CallGroup[];
  /** The argument of `exit`. */
  readonly exitCode: number | null;
  /** All that the REPL would have shown, in order: output, answers and messages. */
  readonly transcript: string;
}

/** Definitions last from one evaluation to the next, however each ends. Toplevels share nothing. */
export interface Toplevel {
  /** Checks and runs each definition, expression or directive in turn, up to the first that goes wrong. */
  evaluate(source: string, options?: EvaluateOptions): Evaluation;
  /** The same, but it gives way to the event loop as it runs, and waits for input. One runs at a time. */
  evaluateAsync(source: string, options?: AsyncEvaluateOptions): Promise<Evaluation>;
  /**
   * The value of a name, such as `area` or `List.rev`, converted as its OCaml type says. A function can be called.
   * `type`, in OCaml's syntax, is the type at which to use a polymorphic value. Nothing checks `Result`.
   */
  get<Result = unknown>(name: string, type?: string): Result;
  /** Defines `name` as a value or a function of JavaScript's. `type` is in OCaml's syntax, and has no variables. */
  define(name: string, type: string, value: unknown): void;
  /** How some values are stored now, as `#repr` tells. Each is given by name, or by a binding of an evaluation. */
  storageOf(...values: readonly (string | Binding)[]): StorageGraph;
  /** What could finish the last word of a text, which need not parse, with the definitions so far in scope. */
  complete(textBeforeCursor: string): Completions;
  /** Defines `name` as a `floatarray` whose storage is this very array. */
  setFloatArray(name: string, array: Float64Array): void;
  /** The storage of the `floatarray` called `name`, or `undefined` if there is none. It is not a copy. */
  getFloatArray(name: string): Float64Array | undefined;
}
