/**
 * The running state of one toplevel, and the calling convention that the walker and specialised code share.
 *
 * A call is `closure.code.entry(closure, ...args)`. It returns a value, or `undefined` when something is pending:
 * - a tail call, deferred because `tailDepth` of them already hold stack. The nearest non-tail call site runs it.
 * - an exception. Specialised code raises by returning, which costs far less than a JavaScript `throw`.
 */
import { Halt } from './exceptions.ts';
import type { Host } from './host.ts';
import { holdingOne, holdingTwo, partialApplication } from './partial-application.ts';
import type { Closure, ModuleValue, Outcome, Value } from './values.ts';

/** How many tail calls may be made as plain calls, and so hold stack, at one time. */
export const TAIL_DEPTH_LIMIT = 100;

/** What a resumed call may still make, so that deep inside a recursion not every tail call is deferred. */
const LEAST_ALLOWANCE = 8;

const STEPS_PER_CHECKPOINT = 10_000;

export class Machine {
  tailDepth = 0;
  /** Steps left until the next checkpoint. A step is a call or a turn of a loop. */
  fuel = 0;
  pendingException: Value | undefined = undefined;
  private pendingCallee: Closure | undefined = undefined;
  private pendingArgs: Value[] = [];
  private stepsLeft = Number.POSITIVE_INFINITY;
  private nextId = 0;
  private readonly states = new Map<unknown, unknown>();

  constructor(
    readonly host: Host,
    /** Gives a module that has a file of its own, initialising it on first use. */
    readonly unit: (name: string) => ModuleValue,
    /** Whether code counts its steps. Only then can a budget or an interrupt stop it. */
    readonly countsSteps = false,
  ) {}

  /** This machine's one instance of some state, such as its table of channels, made on first use. */
  state<State>(create: (machine: Machine) => State): State {
    if (!this.states.has(create)) this.states.set(create, create(this));
    return this.states.get(create) as State;
  }

  freshId(): number {
    return this.nextId++;
  }

  setBudget(steps: number): void {
    this.stepsLeft = steps;
    this.fuel = 0;
  }

  /** Called when the fuel has run out. */
  checkpoint(): void {
    if (this.host.takeInterrupt?.()) throw new Halt('interrupt');
    if (this.stepsLeft <= 0) throw new Halt('budget');
    const granted = Math.min(STEPS_PER_CHECKPOINT, this.stepsLeft);
    this.stepsLeft -= granted;
    this.fuel = granted - 1;
  }

  /** Calls a function to its end. An OCaml exception is thrown. */
  call(callee: Value, ...args: Value[]): Value {
    return this.apply(callee as Closure, args) ?? this.settle();
  }

  /** Applies a function to any number of arguments. */
  apply(callee: Closure, args: Value[]): Outcome {
    const { arity, entry } = callee.code;
    if (args.length === arity) return enter(callee, args);
    if (args.length < arity) return partialApplication(callee, args);
    const result = entry(callee, ...args.slice(0, arity)) ?? this.resume();
    return result === undefined ? undefined : this.apply(result as Closure, args.slice(arity));
  }

  // The same for few arguments, without arrays. Each is called when the callee's arity is some other number.

  apply1(callee: Closure, a: Value): Outcome {
    return holdingOne(callee, a);
  }

  apply2(callee: Closure, a: Value, b: Value): Outcome {
    const { code } = callee;
    if (code.arity > 2) return holdingTwo(callee, a, b);
    const next = (code.entry(callee, a) ?? this.resume()) as Closure | undefined;
    return next && (next.code.arity === 1 ? next.code.entry(next, b) : holdingOne(next, b));
  }

  apply3(callee: Closure, a: Value, b: Value, c: Value): Outcome {
    const { code } = callee;
    if (code.arity > 3) return partialApplication(callee, [a, b, c]);
    const next = ((code.arity === 1 ? code.entry(callee, a) : code.entry(callee, a, b)) ?? this.resume()) as
      | Closure
      | undefined;
    if (!next) return undefined;
    if (code.arity === 2) return next.code.arity === 1 ? next.code.entry(next, c) : holdingOne(next, c);
    return next.code.arity === 2 ? next.code.entry(next, b, c) : this.apply2(next, b, c);
  }

  defer(callee: Closure, args: Value[]): undefined {
    this.pendingCallee = callee;
    this.pendingArgs = args;
    return undefined;
  }

  /** Runs the pending tail calls. Gives `undefined` only when an exception is pending. */
  resume(): Outcome {
    const { tailDepth } = this;
    let result: Outcome;
    for (let callee = this.pendingCallee; callee !== undefined; callee = this.pendingCallee) {
      this.pendingCallee = undefined;
      this.tailDepth = Math.min(tailDepth, TAIL_DEPTH_LIMIT - LEAST_ALLOWANCE);
      result = this.apply(callee, this.pendingArgs);
    }
    this.tailDepth = tailDepth;
    return result;
  }

  /** Runs the pending tail calls, and throws a pending exception. */
  settle(): Value {
    const result = this.resume();
    if (result === undefined) throw this.pendingException;
    return result;
  }

  /** Puts the machine back as it was at a handler's depth, after something was thrown past calls in progress. */
  unwindTo(tailDepth: number): void {
    this.tailDepth = tailDepth;
    this.pendingCallee = undefined;
  }
}

/** Spreading an array is slow, so the common arities are written out. */
function enter(callee: Closure, args: Value[]): Outcome {
  const { entry } = callee.code;
  if (args.length === 1) return entry(callee, args[0]);
  if (args.length === 2) return entry(callee, args[0], args[1]);
  if (args.length === 3) return entry(callee, args[0], args[1], args[2]);
  return args.length === 4 ? entry(callee, args[0], args[1], args[2], args[3]) : entry(callee, ...args);
}
