/** Loops in specialised code. */

import { add } from '../../runtime/integers.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import type { Term, TermOf } from '../core-tree.ts';
import { leavingText } from './calls.ts';
import { type Destination, DISCARD, type Generator } from './generator.ts';
import type { Script } from './script.ts';

function beginTurn(generator: Generator, body: Term): void {
  const { routine, script } = generator;
  script.beginLoop();
  if (!routine.evaluator.machine.countsSteps) return;
  const leaving = generator.leaving(leavingText(generator, routine.sites.ofTurn(body)), true);
  script.emit(`if (--machine.fuel < 0 && machine.givesWay()) ${leaving}`);
}

export function generateLoop(generator: Generator, { body }: TermOf<'loop'>, destination: Destination): void {
  const outer = generator.loopLabel;
  generator.loopLabel = generator.script.freshLabel();
  generator.braced(`${generator.loopLabel}: for (;;)`, () => {
    beginTurn(generator, body);
    generator.statement(body, destination);
    generator.script.emit('break;');
  });
  generator.loopLabel = outer;
}

/** Statements that give each variable its value, as if all at once. */
export function assignTogether(script: Script, variables: readonly Atom[], values: readonly Atom[]): string {
  const safe = values.map((atom, index) => (variables.slice(0, index).includes(atom) ? script.name(atom) : atom));
  return safe.map((atom, index) => (atom === variables[index] ? '' : `${variables[index]} = ${atom}; `)).join('');
}

export function generateContinue(generator: Generator, { slots, values }: TermOf<'continue'>): void {
  const { script } = generator;
  const variables = slots.map((slot) => generator.variable(slot));
  script.emit(`${assignTogether(script, variables, generator.atoms(values))}continue ${generator.loopLabel};`);
}

/** The test for the end comes before the step, which would wrap at `max_int`. */
export function generateFor(generator: Generator, { slot, step, body }: TermOf<'for'>, first: Atom, last: Atom): void {
  const { script } = generator;
  const index = generator.bind(slot, script.freshVariable());
  const isSmall = `typeof ${index} === 'number' && ${step > 0 ? `${index} < 2147483647` : `${index} > -2147483647`}`;
  const next = `${isSmall} ? ${index} + ${step} : ${script.constant(add)}(${index}, ${step})`;
  generator.braced(
    `if (${first} ${step > 0 ? '<=' : '>='} ${last}) for (var ${index} = ${first}; ; ${index} = ${next})`,
    () => {
      beginTurn(generator, body);
      generator.statement(body, DISCARD);
      script.emit(`if (${index} === ${last}) break;`);
    },
  );
}
