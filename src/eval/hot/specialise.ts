/** Turns a hot function or loop into JavaScript. If that cannot be done, the walker simply goes on. */

import { isStackOverflow } from '../../runtime/exceptions.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import type { Entry, Int, Outcome } from '../../runtime/values.ts';
import { childrenOf, type Term } from '../core-tree.ts';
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
  generate: (generator: Generator) => readonly Atom[],
): Result | undefined {
  const { evaluator } = routine;
  try {
    if (!isSmallEnough(term)) return undefined;
    const generator = new Generator(routine);
    return generator.script.instantiate(evaluator.machine, generate(generator)) as Result;
  } catch (error) {
    if (error instanceof EvalError) evaluator.hotThreshold = Number.POSITIVE_INFINITY;
    else if (!isStackOverflow(error)) throw error;
    return undefined;
  }
}

/** Gives whether the routine's entry is now specialised code. */
export function specialiseFunction(routine: Routine): boolean {
  if (routine.state !== 'walking') return routine.state === 'specialised';
  routine.state = 'specialising';
  const { parameters, body } = routine.lambda;
  const entry = attempt<Entry>(routine, body, (generator) => {
    const names = [0, ...parameters].map((slot) => generator.declare(slot, false));
    generator.isWholeFunction = true;
    generator.countStep();
    generator.statement(body, RETURN);
    return names;
  });
  if (entry) routine.code.entry = entry;
  routine.state = entry ? 'specialised' : 'refused';
  return entry !== undefined;
}

/** The slots that a loop uses and does not bind itself, each with whether the loop assigns it. */
function outerSlots(loop: Term): Map<number, boolean> {
  const slots = new Map([[0, false]]);
  let firstOwn = Number.POSITIVE_INFINITY;
  const visit = (term: Term): void => {
    if (term.kind === 'let' || term.kind === 'for' || term.kind === 'try') firstOwn = Math.min(firstOwn, term.slot);
    else if (term.kind === 'local') slots.set(term.slot, slots.get(term.slot) ?? false);
    else if (term.kind === 'assign') slots.set(term.slot, true);
    else if (term.kind === 'continue') for (const slot of term.slots) slots.set(slot, true);
    if (term.kind === 'closure') term.captures.forEach(visit);
    else childrenOf(term).forEach(visit);
  };
  visit(loop);
  // Slots are given out like a stack, so those in scope around the loop come before any of its own.
  return new Map([...slots].filter(([slot]) => slot < firstOwn));
}

export function specialiseLoop(routine: Routine, loop: Term): HotLoop | undefined {
  return attempt<HotLoop>(routine, loop, (generator) => {
    const { script } = generator;
    const [frame, first, last] = [script.freshVariable(), script.freshVariable(), script.freshVariable()];
    const slots = [...outerSlots(loop)].map(([slot, isAssigned]) => ({
      slot,
      isAssigned,
      name: generator.declare(slot, isAssigned),
    }));
    for (const { slot, name } of slots) script.emit(`let ${name} = ${frame}[${slot}];`);
    const written = slots.filter(({ isAssigned }) => isAssigned);
    if (written.length > 0) script.emit('try {');
    if (loop.kind === 'for') {
      generateFor(generator, loop, first, last);
      script.emit('return 0;');
    } else generator.statement(loop, RETURN);
    if (written.length > 0)
      script.emit(`} finally { ${written.map(({ slot, name }) => `${frame}[${slot}] = ${name};`).join(' ')} }`);
    return [frame, first, last];
  });
}
