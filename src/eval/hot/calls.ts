/** Calls in specialised code. A callee that is a constant is called directly, so that V8 can inline it. */

import { TAIL_DEPTH_LIMIT } from '../../runtime/machine.ts';
import { smallPartialCode } from '../../runtime/partial-application.ts';
import { Closure } from '../../runtime/values.ts';
import type { TermOf } from '../core-tree.ts';
import { Routine } from '../routine.ts';
import type { Expression, Generator } from './generator.ts';
import { specialiseFunction } from './specialise.ts';

/** The routine that a call certainly enters with all its arguments, if that is known. */
function targetOf({ routine }: Generator, { callee, args }: TermOf<'call'>): Routine | undefined {
  const closure = routine.constantOf(callee);
  const owner =
    closure instanceof Closure ? closure.code.owner : callee.kind === 'local' && callee.slot === 0 && routine;
  return owner instanceof Routine && owner.code.arity === args.length ? owner : undefined;
}

function entryOf(generator: Generator, target: Routine): Expression {
  if (target === generator.routine && generator.isWholeFunction) return 'self';
  const { script } = generator;
  return target.hasRun && specialiseFunction(target)
    ? script.constant(target.code.entry)
    : `${script.constant(target.code)}.entry`;
}

/** Gives an expression for the result. Unless it is a tail call, nothing is left pending. */
export function generateCall(generator: Generator, call: TermOf<'call'>, tail: boolean): Expression {
  const { script } = generator;
  const [callee, ...args] = generator.atoms([call.callee, ...call.args]);
  const list = args.join(', ');
  const known = generator.routine.constantOf(call.callee);
  const arity = known instanceof Closure && known.code.owner ? known.code.arity : args.length;
  const partial = arity > args.length && smallPartialCode(arity, args.length);
  if (partial)
    return `new ${script.constant(Closure)}(${script.constant(partial)}, ${callee}, ${args[0]}, ${args[1] ?? 0}, undefined)`;
  const mismatched =
    args.length <= 3 ? `machine.apply${args.length}(${callee}, ${list})` : `machine.apply(${callee}, [${list}])`;
  const target = targetOf(generator, call);
  const invocation = target
    ? `${entryOf(generator, target)}(${callee}, ${list})`
    : `(($ = (${callee}).code).arity === ${args.length} ? $.entry(${callee}, ${list}) : ${mismatched})`;
  if (!tail) {
    const result = script.freshVariable();
    script.emit(`let ${result} = ${invocation};`);
    script.emit(`if (${result} === undefined && (${result} = machine.resume()) === undefined) ${generator.raising()}`);
    return result;
  }
  // Calls to code that was specialised earlier cannot form a cycle, so only the others need counting.
  if (target?.state === 'specialised' && target !== generator.routine) return invocation;
  script.emit(`if (machine.tailDepth >= ${TAIL_DEPTH_LIMIT}) return machine.defer(${callee}, [${list}]);`);
  script.emit('machine.tailDepth++;');
  const result = generator.name(invocation);
  script.emit('machine.tailDepth--;');
  return result;
}
