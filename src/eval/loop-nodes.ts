/** The walker's loops. A loop that turns out hot finishes in specialised code, on the same frame. */

import { add } from '../runtime/integers.ts';
import type { Machine } from '../runtime/machine.ts';
import { type Int, ModuleValue, type Outcome, UNIT, type Value } from '../runtime/values.ts';
import type { TermOf } from './core-tree.ts';
import { type HotLoop, specialiseLoop } from './hot/specialise.ts';
import { type Frame, type Node, type Operand, read, readAll } from './operands.ts';
import { Stopwatch } from './stopwatch.ts';
import type { Walker } from './walker.ts';

/** What a `continue` gives its loop. No program can get hold of it. */
const AGAIN: Value = new ModuleValue();

/** Counts a loop's turns, and gives its specialised code once it is hot. */
class Heat {
  private turns = 0;
  private readonly stopwatch = new Stopwatch();
  private hot: HotLoop | undefined;
  private isRefused = false;

  constructor(
    private readonly walker: Walker,
    private readonly loop: TermOf<'loop' | 'for'>,
    private readonly tail: boolean,
  ) {}

  /** Runs a turn in the walker. */
  walk(body: Node, frame: Frame): Outcome {
    const { evaluator } = this.walker.routine;
    if (this.turns > evaluator.hotThreshold || !evaluator.timesWalks) return body(frame);
    const outcome = this.stopwatch.time(body, frame);
    if (this.stopwatch.isHot) this.turns = evaluator.hotThreshold;
    return outcome;
  }

  turn(): HotLoop | undefined {
    const { routine } = this.walker;
    if (++this.turns <= routine.evaluator.hotThreshold || this.isRefused) return undefined;
    routine.hasLongLoop ||= routine.heat <= 2 && this.turns > 2;
    routine.heat = this.turns;
    this.hot ??= specialiseLoop(routine, this.loop, this.tail);
    this.isRefused = this.hot === undefined;
    return this.hot;
  }
}

/** Counts a turn as a step, on a machine that counts them. Tells whether the loop must be suspended first. */
function givesWay(machine: Machine): boolean {
  return machine.countsSteps && --machine.fuel < 0 && machine.givesWay();
}

function heatOf(walker: Walker, loop: TermOf<'loop' | 'for'>, tail: boolean): Heat | undefined {
  return walker.routine.evaluator.hotThreshold === Number.POSITIVE_INFINITY ? undefined : new Heat(walker, loop, tail);
}

export function loopNode(walker: Walker, term: TermOf<'loop'>, tail: boolean): Node {
  const { routine } = walker;
  const { machine } = routine.evaluator;
  const body = walker.node(term.body, tail);
  const heat = heatOf(walker, term, tail);
  return (frame) => {
    let outcome: Outcome;
    do {
      const hot = heat?.turn();
      if (hot) return hot(frame);
      if (givesWay(machine)) return routine.sites.ofTurn(term.body).save(frame);
      outcome = heat ? heat.walk(body, frame) : body(frame);
    } while (typeof outcome === 'object' && outcome === AGAIN);
    return outcome;
  };
}

export function continueNode(slots: readonly number[], values: readonly Operand[]): Node {
  const [firstSlot, secondSlot] = slots;
  const [first, second] = values;
  if (slots.length === 0) return () => AGAIN;
  if (slots.length <= 2) {
    return (frame) => {
      const b = second === undefined ? undefined : read(second, frame);
      frame[firstSlot] = read(first, frame);
      if (b !== undefined) frame[secondSlot] = b;
      return AGAIN;
    };
  }
  return (frame) => {
    const next = readAll(values, frame);
    for (let index = 0; index < slots.length; index++) frame[slots[index]] = next[index];
    return AGAIN;
  };
}

export function forNode(walker: Walker, term: TermOf<'for'>): Node {
  const { slot, step } = term;
  const [from, to] = walker.operands([term.from, term.to]);
  const { routine } = walker;
  const { machine } = routine.evaluator;
  const body = walker.node(term.body, false);
  const heat = heatOf(walker, term, false);
  return (frame) => {
    const first = read(from, frame) as Int;
    const last = read(to, frame) as Int;
    if (step > 0 ? first > last : first < last) return UNIT;
    for (let index = first; ; index = add(index, step)) {
      const hot = heat?.turn();
      if (hot) return hot(frame, index, last);
      frame[slot] = index;
      if (givesWay(machine)) return routine.sites.ofTurn(term.body).save(frame);
      if ((heat ? heat.walk(body, frame) : body(frame)) === undefined) return undefined;
      if (index === last) return UNIT;
    }
  };
}
