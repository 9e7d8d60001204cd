/**
 * The places where a function can be suspended: each call that is not a tail call, and the start of each turn of a loop.
 * A site knows which variables to save, and its frames go on in a routine of their own, the rest of the function.
 */

import type { CodePlace } from '../runtime/backtrace.ts';
import { makeBlock } from '../runtime/blocks.ts';
import type { Closure, Code } from '../runtime/closures.ts';
import type { Resumption } from '../runtime/stack.ts';
import { type Outcome, UNIT, type Value } from '../runtime/values.ts';
import { freeSlots, slotBit, slotsIn, type Term, type TermOf } from './core-tree.ts';
import type { Frame } from './operands.ts';
import { type Context, restOfFunction } from './rest.ts';
import type { Routine } from './routine.ts';

/** A frame with more values than this counts as more than one call, so that the bound on depth bounds memory too. */
const VALUES_PER_WEIGHT = 8;

export class Site implements Resumption {
  readonly weight: number;
  /** The slots that the rest of the function uses. */
  readonly slots: readonly number[];
  private readonly catches: boolean;
  /** Derives the rest of the function, whose entry then takes its place. */
  resume: Resumption['resume'] = (first, room, second, result) => {
    this.derive(false).followEntry((entry) => {
      this.resume = entry as Resumption['resume'];
    });
    return this.resume(first, room, second, result);
  };
  private afterException: Code | undefined = undefined;

  constructor(
    private readonly routine: Routine,
    /** A call, or the body of a loop. */
    private readonly stop: Stop,
    readonly place: CodePlace | undefined,
  ) {
    this.slots = slotsIn(stop.live);
    this.weight = Math.ceil(this.slots.length / VALUES_PER_WEIGHT) || 1;
    let { context } = stop;
    while (context && context.term.kind !== 'try') context = context.outer;
    this.catches = context !== undefined;
  }

  /** Saves a walked call. */
  save(frame: Frame): undefined {
    const [first = UNIT, ...others] = this.slots.map((slot) => frame[slot]);
    const second = others.length > 1 ? makeBlock(0, others) : (others[0] ?? UNIT);
    return this.routine.evaluator.machine.leave(this, first, second);
  }

  rescue(first: Value, room: number, second: Value): Outcome {
    if (!this.catches) return undefined;
    this.afterException ??= this.derive(true).code;
    const exception = this.routine.evaluator.machine.takeException();
    return this.afterException.entry(first as Closure, room, second, exception);
  }

  private derive(isRaising: boolean): Routine {
    const fill = (given: Term): Term =>
      isRaising ? { kind: 'raise', exception: given, again: true } : (this.stop.turn ?? given);
    const { routine } = this;
    return routine.derive(restOfFunction(routine.lambda.frameSize, this.slots, this.stop.context, fill));
  }
}

interface Stop {
  readonly context: Context | undefined;
  readonly live: bigint;
  /** The loop's body, which has not begun. */
  readonly turn?: Term;
  site?: Site;
}

/** The sites of one function. The rest of a function shares its terms, and so its sites. */
export class Sites {
  private readonly calls = new Map<Term, Stop>();
  private readonly turns = new Map<Term, Stop>();

  constructor(private readonly routine: Routine) {
    this.visit(routine.lambda.body, undefined, 0n);
  }

  ofCall(call: TermOf<'call'>): Site {
    return this.siteOf(this.calls.get(call) as Stop, call.place);
  }

  ofTurn(body: Term): Site {
    return this.siteOf(this.turns.get(body) as Stop, undefined);
  }

  private siteOf(stop: Stop, place: CodePlace | undefined): Site {
    stop.site ??= new Site(this.routine, stop, place);
    return stop.site;
  }

  /** `after` is what the context uses. Gives that, with what the term uses. */
  private visit(term: Term, context: Context | undefined, after: bigint): bigint {
    const inside = (child: Term, live: bigint, step = 0): bigint =>
      this.visit(child, { term, step, outer: context }, live);
    const last = (child: Term): bigint => this.visit(child, context, after);
    switch (term.kind) {
      case 'call':
        this.calls.set(term, { context, live: after });
        return after | freeSlots(term);
      case 'let':
        return inside(term.value, last(term.body) & ~slotBit(term.slot));
      case 'sequence':
        return term.steps
          .slice(0, -1)
          .reduceRight((live, step, index) => inside(step, live, index), last(term.steps[term.steps.length - 1]));
      case 'if':
        return inside(term.condition, last(term.ifTrue) | last(term.ifFalse));
      case 'switch':
        return term.cases.reduce((live, { body }) => live | last(body), last(term.fallback) | freeSlots(term.subject));
      case 'catch':
        return inside(term.body, last(term.handler));
      case 'try':
        return inside(term.body, (last(term.handler) | (term.success ? last(term.success) : 0n)) & ~slotBit(term.slot));
      case 'loop':
      case 'for': {
        const own = term.kind === 'for' ? slotBit(term.slot) : 0n;
        const again = term.kind === 'for' ? freeSlots(term.to) | freeSlots(term.body) : freeSlots(term.body);
        const live = inside(term.body, after | again | own);
        this.turns.set(term.body, { context: { term, step: 0, outer: context }, live, turn: term.body });
        return term.kind === 'for' ? (live & ~own) | freeSlots(term.from) : live;
      }
      default:
        return after | freeSlots(term);
    }
  }
}
