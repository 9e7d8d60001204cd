/** A function at run time. It starts in the walker, counts its heat, and once hot is entered as specialised code. */

import { blockSize, getField, isBlock } from '../runtime/blocks.ts';
import { type Closure, Code, capturedValue, type Entry } from '../runtime/closures.ts';
import type { Machine } from '../runtime/machine.ts';
import { PRIMITIVES, type PrimitiveName } from '../runtime/primitives/index.ts';
import type { Primitive } from '../runtime/primitives/primitive.ts';
import { FloatBox, ModuleValue, type Outcome, type Value } from '../runtime/values.ts';
import { FIRST_PARAMETER_SLOT, type Lambda, ROOM_SLOT, SELF_SLOT, type Term } from './core-tree.ts';
import type { Evaluator, Globals } from './evaluator.ts';
import { specialiseFunction } from './hot/specialise.ts';
import type { Frame, Node } from './operands.ts';
import { Sites } from './sites.ts';
import { Stopwatch } from './stopwatch.ts';
import { raiseThrown, Walker } from './walker.ts';

/** A functor applied more often than this shares one routine among its further applications. */
const MAX_INSTANCES = 32;

/** The stack that the walker uses to enter a function, and for each node that waits for a child. */
const WORDS_PER_CALL = 50;
const WORDS_PER_NODE = 28;

/** The primitives whose result is fixed once their operands are. */
const FOLDABLE = new Set<PrimitiveName>(['unit', 'component', 'submodule', 'predefined_slot', 'unbox']);

export class Routine {
  readonly code: Code;
  heat = 0;
  state: 'walking' | 'specialising' | 'specialised' | 'refused' = 'walking';
  private body: Node | undefined;
  /** The one closure of an instance, whose captured values are then constants. */
  private instance: Closure | undefined;
  private instanceCount = 0;
  private children: Map<Lambda, Routine> | undefined;
  private partials: WeakMap<Closure, Routine[]> | undefined;
  private readonly stopwatch = new Stopwatch();
  private canHeat = true;
  private readonly machine: Machine;
  private ownSites: Sites | undefined;
  private follower: ((entry: Entry) => void) | undefined;
  /** The words of stack that a walked call holds. */
  private weight = 0;
  /** The function that this is the rest of, or else itself. */
  readonly whole: Routine;
  /** What is known of its specialised code: that it makes no unbounded calls, and that it leaves nothing pending. */
  isShallow = false;
  alwaysReturns = false;
  /** Whether one of its loops grew hot within a call or two. */
  hasLongLoop = false;

  constructor(
    readonly evaluator: Evaluator,
    readonly globals: Globals,
    readonly lambda: Lambda,
    private readonly isInstance = false,
    whole?: Routine,
  ) {
    this.whole = whole ?? this;
    this.machine = evaluator.machine;
    this.code = new Code(lambda.parameters.length, this.walkerEntry(), this);
  }

  get sites(): Sites {
    this.whole.ownSites ??= new Sites(this.whole);
    return this.whole.ownSites;
  }

  /** The routine of a rest of this function. */
  derive(rest: Lambda): Routine {
    return new Routine(this.evaluator, this.globals, rest, false, this);
  }

  /**
   * For partial applications of one of this routine's closures: a function that captures the arguments held, and
   * calls that closure. Unlike the general ones, it grows hot on its own, and knows what it calls.
   */
  holding(closure: Closure, held: number): Routine {
    const { arity } = this.code;
    this.partials ??= new WeakMap();
    const routines = this.partials.get(closure) ?? [];
    if (routines[held]) return routines[held];
    this.partials.set(closure, routines);
    const parameters = Array.from({ length: arity - held }, (_, index) => FIRST_PARAMETER_SLOT + index);
    const args: Term[] = [
      ...Array.from({ length: held }, (_, index) => ({ kind: 'captured', index }) as const),
      ...parameters.map((slot) => ({ kind: 'local', slot }) as const),
    ];
    const body: Term = { kind: 'call', callee: { kind: 'constant', value: closure }, args };
    const frameSize = FIRST_PARAMETER_SLOT + parameters.length;
    routines[held] = new Routine(this.evaluator, this.globals, { parameters, body, frameSize });
    return routines[held];
  }

  /** Tells the follower the entry, now and whenever it changes. */
  followEntry(follower: (entry: Entry) => void): void {
    this.follower = follower;
    follower(this.code.entry);
  }

  setEntry(entry: Entry): void {
    this.code.entry = entry;
    this.follower?.(entry);
  }

  coolDown(): void {
    this.setEntry(this.walkerEntry());
    this.state = 'walking';
    this.body = undefined;
    this.heat = 0;
    this.isShallow = this.alwaysReturns = false;
  }

  /** The routine of a function that is written inside this one. */
  child(lambda: Lambda): Routine {
    if (this.whole !== this) return this.whole.child(lambda);
    this.children ??= new Map();
    let child = this.children.get(lambda);
    if (!child) {
      child = new Routine(this.evaluator, this.globals, lambda);
      this.children.set(lambda, child);
    }
    return child;
  }

  /** The code for a new closure of a function at the top of a functor. */
  instantiate(): Code {
    return this.instanceCount++ < MAX_INSTANCES
      ? new Routine(this.evaluator, this.globals, this.lambda, true).code
      : this.code;
  }

  /** The value that a term will always have from now on, if that is known. */
  constantOf(term: Term): Value | undefined {
    switch (term.kind) {
      case 'constant':
        return term.value;
      case 'global':
        return this.globals[term.index];
      case 'captured':
        return this.whole.instance && capturedValue(this.whole.instance, term.index);
      case 'field': {
        const block = term.mutable ? undefined : this.constantOf(term.block);
        return isBlock(block) && term.index < blockSize(block) ? getField(block, term.index) : undefined;
      }
      case 'primitive':
        if (FOLDABLE.has(term.name)) return this.fold(term.name, term.args);
        return (PRIMITIVES[term.name] as Primitive).suspends
          ? (this.evaluator.primitive(term.name).run() as Value)
          : undefined;
      default:
        return undefined;
    }
  }

  private fold(name: PrimitiveName, operands: readonly Term[]): Value | undefined {
    const args = operands.map((operand) => this.constantOf(operand));
    const [first, key] = args;
    // Under a GADT equation, a branch that never runs may see a value of another type.
    if (name === 'unbox' ? !(first instanceof FloatBox) : first === undefined) return undefined;
    if (args.length === 2 && !(first instanceof ModuleValue && first.components.has(key as string))) return undefined;
    return this.evaluator.primitive(name).run(...(args as Value[])) as Value;
  }

  /** Builds the walker's nodes, on the first call, when the globals that the function names are set. */
  private link(self: Closure): Node {
    if (this.isInstance) this.instance = self;
    const walker = new Walker(this);
    this.body = walker.node(this.lambda.body, true);
    this.weight = WORDS_PER_CALL + WORDS_PER_NODE * walker.height;
    return this.body;
  }

  get hasRun(): boolean {
    return this.body !== undefined;
  }

  private enter(frame: Frame): Outcome {
    const { body, machine } = this;
    const room = frame[ROOM_SLOT] as number;
    if (body === undefined || room < 0 || this.canHeat || machine.countsSteps) return this.enterWithCare(frame);
    frame[ROOM_SLOT] = room - this.weight;
    try {
      return body(frame);
    } catch (thrown) {
      return raiseThrown(machine, thrown);
    }
  }

  private enterWithCare(frame: Frame): Outcome {
    const { machine, hotThreshold } = this.evaluator;
    this.canHeat = hotThreshold !== Number.POSITIVE_INFINITY;
    const self = frame[SELF_SLOT] as Closure;
    const room = frame[ROOM_SLOT] as number;
    const body = this.body ?? this.link(self);
    if (++this.heat > hotThreshold && specialiseFunction(this))
      return this.code.entry(self, room, ...this.argumentsIn(frame));
    if (room < 0 || (machine.countsSteps && this.whole === this && --machine.fuel < 0 && machine.givesWay()))
      return machine.defer(self, ...this.argumentsIn(frame));
    frame[ROOM_SLOT] = room - this.weight;
    try {
      return this.heat < hotThreshold && this.evaluator.timesWalks ? this.timed(body, frame) : body(frame);
    } catch (thrown) {
      return raiseThrown(machine, thrown);
    }
  }

  private timed(body: Node, frame: Frame): Outcome {
    const outcome = this.stopwatch.time(body, frame);
    if (this.stopwatch.isHot) this.heat = this.evaluator.hotThreshold;
    return outcome;
  }

  private argumentsIn(frame: Frame): Value[] {
    return frame.slice(FIRST_PARAMETER_SLOT, FIRST_PARAMETER_SLOT + this.code.arity);
  }

  /** A literal is the quickest way to make a small frame. Missing arguments only fill slots that are not yet used. */
  private walkerEntry(): Entry {
    const { frameSize, parameters } = this.lambda;
    if (frameSize <= 4) return (self, room, a, b) => this.enter([self, room, a, b]);
    if (frameSize <= 6) return (self, room, a, b, c, d) => this.enter([self, room, a, b, c, d]);
    if (frameSize <= 8) return (self, room, a, b, c, d, e, f) => this.enter([self, room, a, b, c, d, e, f]);
    if (frameSize <= 11 && parameters.length <= 6)
      return (self, room, a, b, c, d, e, f) => this.enter([self, room, a, b, c, d, e, f, 0, 0, 0]);
    if (frameSize <= 16 && parameters.length <= 6) {
      return (self, room, a, b, c, d, e, f) => this.enter([self, room, a, b, c, d, e, f, 0, 0, 0, 0, 0, 0, 0, 0]);
    }
    return (...args) => {
      const frame = new Array<Value>(frameSize);
      for (let index = 0; index < args.length; index++) frame[index] = args[index];
      return this.enter(frame);
    };
  }
}
