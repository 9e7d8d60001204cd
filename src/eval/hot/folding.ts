/** Writes a function with foldable calls as a loop. Its frames, were they ever needed, are those of `FoldedCalls`. */

import { LEAST_CALL_WEIGHT } from '../../runtime/driver.ts';
import { type Folding, leaveFolded } from '../../runtime/folded-calls.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import { UNIT } from '../../runtime/values.ts';
import { SELF_SLOT, type Term } from '../core-tree.ts';
import type { Routine } from '../routine.ts';
import { type Application, callDirectly } from './calls.ts';
import { fieldText } from './data.ts';
import type { FoldableCall } from './foldable-calls.ts';
import { type Expression, type Generator, RETURN } from './generator.ts';
import { inlineBody } from './inlining.ts';
import { assignTogether } from './loops.ts';
import { primitiveText } from './primitives.ts';

/** A path stays a small integer to V8. */
const PATH_LIMIT = 2 ** 30;

export class FoldingLoop {
  private readonly folding: Folding;
  private readonly label: string;
  /** The closure, and then the arguments. One that no call changes keeps its name, and what is known of it. */
  private readonly variables: readonly Atom[];
  private readonly path: Atom;
  /** The sum so far, or else the first block. */
  private readonly first: Atom;
  private readonly last: Atom;

  constructor(
    private readonly caller: Generator,
    private readonly routine: Routine,
    private readonly calls: readonly FoldableCall[],
    private readonly application: Application,
  ) {
    const { script } = caller;
    const places = calls.map(({ call }) => call.place);
    this.folding = { machine: routine.evaluator.machine, places, hole: calls[0].fields.at(-1) };
    this.label = script.freshLabel();
    const slots = [SELF_SLOT, ...routine.lambda.parameters];
    this.variables = [application.callee, ...application.args].map((atom, at) => {
      const isSame = (term: Term): boolean => term.kind === 'local' && term.slot === slots[at];
      return calls.every(({ call }) => isSame(at === 0 ? call.callee : call.args[at - 1])) ? atom : script.name(atom);
    });
    [this.path, this.first, this.last] = [script.name('0'), script.name('0'), script.name('0')];
  }

  generate(): void {
    const { caller, application, path, first, last } = this;
    const { script } = caller;
    const [callee, ...args] = this.variables;
    const restoring = `room = ${script.name('room')}`;
    const leaving = `${script.constant(leaveFolded)}(${script.constant(this.folding)}, ${path}, ${first}, ${last})`;
    const whenPending = (maySuspend: boolean): string =>
      `(${restoring}, ${leaving}, ${application.whenPending(maySuspend)})`;
    script.beginLoop();
    const result = caller.resultOf((destination) =>
      caller.braced(`${this.label}: for (;;)`, () => {
        inlineBody(caller, this.routine, { callee, args, destination, whenPending }, this);
        script.emit('break;');
      }),
    );
    script.emit(`${restoring};`);
    caller.deliver(this.completed(result), application.destination);
  }

  private completed(result: Atom): Expression {
    const { caller, path, first, last } = this;
    const { hole } = this.folding;
    if (hole === undefined) return primitiveText(caller, '%addint', [first, result]);
    return `(${path} === 0 ? ${result} : (${fieldText(last, hole)} = ${result}, ${first}))`;
  }

  /** Tells whether the term was a foldable call, and has been written. `generator` is that of the body. */
  folds(generator: Generator, term: Term): boolean {
    const index = this.calls.findIndex(({ naming }) => naming === term);
    if (index < 0) return false;
    const { script } = generator;
    const { path, calls } = this;
    const values = generator.atoms([calls[index].call.callee, ...calls[index].call.args]);
    this.workAhead(generator, calls[index]);
    script.emit(`${path} = ${path} * ${calls.length} + ${index + 1};`);
    // A real call is left to do whatever a lack of room or of fuel asks for.
    const { countsSteps } = this.folding.machine;
    const tests = [`(room -= ${LEAST_CALL_WEIGHT}) >= 0`];
    if (calls.length > 1) tests.push(`${path} < ${Math.floor(PATH_LIMIT / calls.length) - 1}`);
    if (countsSteps) tests.push('machine.fuel > 0');
    generator.braced(`if (${tests.join(' && ')})`, () => {
      // An inlined body counts its own step.
      if (countsSteps && this.caller.isWrapper) script.emit('machine.fuel--;');
      script.emit(`${assignTogether(script, this.variables, values)}continue ${this.label};`);
    });
    const [callee, ...args] = values;
    callDirectly(generator, this.routine, { callee, args, destination: RETURN, whenPending: () => 'undefined' });
    return true;
  }

  private workAhead(generator: Generator, { naming, fields }: FoldableCall): void {
    const { script } = generator;
    const { path, first, last } = this;
    const { hole } = this.folding;
    generator.bind(naming.slot, hole === undefined ? first : script.value(UNIT));
    const made = generator.atom(naming.body);
    if (hole === undefined) script.emit(`${first} = ${made};`);
    else {
      script.emit(`if (${path} === 0) ${first} = ${made}; else ${fieldText(last, hole)} = ${made};`);
      script.emit(`${last} = ${fields.slice(0, -1).reduce<Expression>(fieldText, made)};`);
    }
  }
}
