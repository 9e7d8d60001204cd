/** Turns a hot function or loop into JavaScript. If that cannot be done, the walker simply goes on. */

import { isStackOverflow } from '../../runtime/exceptions.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import type { Entry, Int, Outcome } from '../../runtime/values.ts';
import { childrenOf, freeSlots, ROOM_SLOT, SELF_SLOT, slotsIn, type Term, type TermOf } from '../core-tree.ts';
import type { Frame } from '../operands.ts';
import type { Routine } from '../routine.ts';
import { Generator, RETURN } from './generator.ts';
import { generateFor } from './loops.ts';

/** Runs the rest of a loop on the walker's frame. A `for` is given the next index and the last. */
export type HotLoop = (frame: Frame, next?: Int, last?: Int) => Outcome;

/** V8 does not optimise a larger function, and its parser runs out of stack on a much deeper one. */
const MAX_TERMS = 20_000;

function isSmallEnough(root: Term): boolean {
  let size = 0;
  const count = (term: Term): void => {
    if (++size <= MAX_TERMS && term.kind !== 'closure') childrenOf(term).forEach(count);
  };
  count(root);
  return size <= MAX_TERMS;
}

function attempt<Result>(
  routine: Routine,
  term: Term,
  generate: (generator: Generator) => readonly (Atom | string)[],
): Result | undefined {
  const { evaluator } = routine;
  try {
    if (!isSmallEnough(term)) return undefined;
    const generator = new Generator(routine);
    evaluator.hotRoutines.add(routine);
    return generator.script.instantiate(evaluator.machine, generate(generator)) as Result;
  } catch (error) {
    if (error instanceof EvalError) evaluator.hotThreshold = Number.POSITIVE_INFINITY;
    else if (!isStackOverflow(error)) throw error;
    return undefined;
  }
}

/** A shallow function, whose calls cannot nest far, ignores the room. The rest of a function always has enough. */
function prologue(generator: Generator, call: readonly Atom[]): string {
  const { routine, script } = generator;
  const { machine } = routine.evaluator;
  if (machine.room === 0) generator.isShallow = false;
  const reasons = [
    ...(generator.isShallow ? [] : ['room < 0']),
    ...(machine.countsSteps ? ['(--machine.fuel < 0 && machine.givesWay())'] : []),
  ];
  const spending = generator.isShallow ? '' : `room -= ${script.weight};`;
  if (reasons.length === 0 || routine.whole !== routine) return spending;
  generator.alwaysReturns = false;
  return `if (${reasons.join(' || ')}) return machine.defer(${call.join(', ')});\n${spending}`;
}

/** Gives whether the routine's entry is now specialised code. */
export function specialiseFunction(routine: Routine): boolean {
  if (routine.state !== 'walking') return routine.state === 'specialised';
  routine.state = 'specialising';
  const { parameters, body } = routine.lambda;
  let known = {};
  const entry = attempt<Entry>(routine, body, (generator) => {
    const [self, ...args] = [SELF_SLOT, ...parameters].map((slot) => generator.declare(slot, false));
    generator.isWholeFunction = true;
    generator.statement(body, RETURN);
    generator.script.lines.unshift(prologue(generator, [self, ...args]));
    known = { isShallow: generator.isShallow, alwaysReturns: generator.alwaysReturns };
    return [self, 'room', ...args];
  });
  if (entry) Object.assign(routine, known).code.entry = entry;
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
    const slots = slotsIn(freeSlots(loop)).map((slot) => ({ slot, name: generator.declare(slot, assigned.has(slot)) }));
    for (const { slot, name } of slots) script.emit(`let ${name} = ${frame}[${slot}];`);
    const written = slots.filter(({ slot }) => assigned.has(slot));
    if (written.length > 0) script.emit('try {');
    if (loop.kind === 'for') {
      generateFor(generator, loop, first, last);
      script.emit('return 0;');
    } else if (tail) generator.statement(loop, RETURN);
    else script.emit(`return ${generator.atom(loop)};`);
    if (written.length > 0)
      script.emit(`} finally { ${written.map(({ slot, name }) => `${frame}[${slot}] = ${name};`).join(' ')} }`);
    script.lines.unshift(`const room = ${frame}[${ROOM_SLOT}] - ${script.weight};`);
    return [frame, first, last];
  });
}
