/** Turns a hot function or loop into JavaScript. If that cannot be done, the walker simply goes on. */

import type { Entry } from '../../runtime/closures.ts';
import { isStackOverflow } from '../../runtime/exceptions.ts';
import type { Int, Outcome } from '../../runtime/values.ts';
import { childrenOf, freeSlots, ROOM_SLOT, SELF_SLOT, sizeOf, slotsIn, type Term, type TermOf } from '../core-tree.ts';
import type { Frame } from '../operands.ts';
import type { Routine } from '../routine.ts';
import { foldableCalls } from './foldable-calls.ts';
import { FoldingLoop } from './folding.ts';
import { Generator, RESTART_LABEL, RETURN } from './generator.ts';
import { generateFor } from './loops.ts';

/** Runs the rest of a loop on the walker's frame. A `for` is given the next index and the last. */
export type HotLoop = (frame: Frame, next?: Int, last?: Int) => Outcome;

/** V8 does not optimise a larger function, and its parser runs out of stack on a much deeper one. */
const MAX_TERMS = 20_000;

function attempt<Result>(
  routine: Routine,
  term: Term,
  generate: (generator: Generator) => unknown,
): Result | undefined {
  const { evaluator } = routine;
  try {
    if (sizeOf(term, MAX_TERMS) > MAX_TERMS) return undefined;
    evaluator.hotRoutines.add(routine);
    return generate(new Generator(routine)) as Result;
  } catch (error) {
    if (error instanceof EvalError) evaluator.hotThreshold = Number.POSITIVE_INFINITY;
    else if (!isStackOverflow(error)) throw error;
    return undefined;
  }
}

/** A shallow function, whose calls cannot nest far, ignores the room. The rest of a function always has enough. */
function prologue({ routine, script, parameters = [], isRestarted }: Generator): string {
  const { machine } = routine.evaluator;
  if (machine.room === 0) script.isShallow = false;
  const deferring = (reason: string): string => {
    if (routine.whole !== routine) return '';
    script.alwaysReturns = false;
    return `if (${reason}) return machine.defer(${parameters.join(', ')});`;
  };
  return [
    script.isShallow ? '' : `${deferring('room < 0')} room -= ${script.weight};`,
    isRestarted ? `${RESTART_LABEL}: for (;;) {` : '',
    machine.countsSteps ? deferring('--machine.fuel < 0 && machine.givesWay()') : '',
  ].join('\n');
}

/** Gives whether the routine's entry is now specialised code. */
export function specialiseFunction(routine: Routine): boolean {
  if (routine.state !== 'walking') return routine.state === 'specialised';
  routine.state = 'specialising';
  const { parameters, body } = routine.lambda;
  const entry = attempt<Entry>(routine, body, (generator) => {
    const { script } = generator;
    const [self, ...args] = [SELF_SLOT, ...parameters].map((slot) => generator.bind(slot, script.freshVariable()));
    generator.parameters = [self, ...args];
    const calls = foldableCalls(routine);
    generator.isWrapper = calls.length > 0;
    if (generator.isWrapper) {
      const application = { callee: self, args, destination: RETURN, whenPending: () => 'undefined' };
      new FoldingLoop(generator, routine, calls, application).generate();
    } else generator.statement(body, RETURN);
    if (generator.isRestarted) script.emit('}');
    const made = script.instantiate(routine.evaluator.machine, [self, 'room', ...args], prologue(generator));
    routine.isShallow = script.isShallow;
    routine.alwaysReturns = script.alwaysReturns;
    return made;
  });
  if (entry) routine.setEntry(entry);
  routine.state = entry ? 'specialised' : 'refused';
  return entry !== undefined;
}

function assignedSlots(term: Term, slots = new Set<number>()): Set<number> {
  if (term.kind === 'assign') slots.add(term.slot);
  else if (term.kind === 'continue') for (const slot of term.slots) slots.add(slot);
  if (term.kind !== 'closure') for (const child of childrenOf(term)) assignedSlots(child, slots);
  return slots;
}

export function specialiseLoop(routine: Routine, loop: TermOf<'loop' | 'for'>, tail: boolean): HotLoop | undefined {
  return attempt<HotLoop>(routine, loop, (generator) => {
    const { script } = generator;
    const [frame, first, last] = [script.freshVariable(), script.freshVariable(), script.freshVariable()];
    generator.frame = frame;
    const assigned = assignedSlots(loop);
    const slots = slotsIn(freeSlots(loop));
    for (const slot of slots) generator.bind(slot, script.name(`${frame}[${slot}]`), assigned.has(slot));
    const stores = slots
      .filter((slot) => assigned.has(slot))
      .map((slot) => `${frame}[${slot}] = ${generator.variable(slot)};`);
    if (stores.length > 0) script.emit('try {');
    if (loop.kind === 'for') {
      generateFor(generator, loop, first, last);
      script.emit('return 0;');
    } else if (tail) generator.statement(loop, RETURN);
    else script.emit(`return ${generator.atom(loop)};`);
    if (stores.length > 0) script.emit(`} finally { ${stores.join(' ')} }`);
    const room = `let room = ${frame}[${ROOM_SLOT}] - ${script.weight};`;
    return script.instantiate(routine.evaluator.machine, [frame, first, last], room);
  });
}
