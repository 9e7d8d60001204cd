/** Loops in specialised code. */

import { add } from '../../runtime/integers.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import type { Term, TermOf } from '../core-tree.ts';
import { leavingText } from './calls.ts';
import { type Destination, DISCARD, type Generator } from './generator.ts';

function countTurn(generator: Generator, body: Term): void {
  const { routine, script } = generator;
  if (!routine.evaluator.machine.countsSteps) return;
  const leaving = leavingText(generator, routine.sites.ofTurn(body));
  script.emit(`if (--machine.fuel < 0 && machine.givesWay()) return ${leaving};`);
  generator.alwaysReturns = false;
}

export function generateLoop(generator: Generator, { body }: TermOf<'loop'>, destination: Destination): void {
  const outer = generator.loopLabel;
  generator.loopLabel = generator.script.freshLabel();
  generator.braced(`${generator.loopLabel}: for (;;)`, () => {
    countTurn(generator, body);
    generator.statement(body, destination);
    generator.script.emit('break;');
  });
  generator.loopLabel = outer;
}

export function generateContinue(generator: Generator, { slots, values }: TermOf<'continue'>): void {
  const variables = slots.map((slot) => generator.variable(slot));
  const atoms = generator
    .atoms(values)
    .map((atom, index) => (variables.slice(0, index).includes(atom) ? generator.name(atom) : atom));
  const assignments = atoms.map((atom, index) => `${variables[index]} = ${atom}; `);
  generator.script.emit(`${assignments.join('')}continue ${generator.loopLabel};`);
}

/** The test for the end comes before the step, which would wrap at `max_int`. */
export function generateFor(generator: Generator, { slot, step, body }: TermOf<'for'>, first: Atom, last: Atom): void {
  const { script } = generator;
  const index = generator.declare(slot, false);
  const isSmall = `typeof ${index} === 'number' && ${step > 0 ? `${index} < 2147483647` : `${index} > -2147483647`}`;
  const next = `${isSmall} ? ${index} + ${step} : ${script.constant(add)}(${index}, ${step})`;
  generator.braced(
    `if (${first} ${step > 0 ? '<=' : '>='} ${last}) for (let ${index} = ${first}; ; ${index} = ${next})`,
    () => {
      countTurn(generator, body);
      generator.braced('', () => generator.statement(body, DISCARD));
      script.emit(`if (${index} === ${last}) break;`);
    },
  );
}
