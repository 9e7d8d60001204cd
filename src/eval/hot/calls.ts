/** Calls in specialised code. A callee that is a constant is called directly, so that V8 can inline it. */

import { apply, applyToThree, applyToTwo } from '../../runtime/application.ts';
import { holdingOne, smallPartialCode } from '../../runtime/partial-application.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import { Closure, UNIT } from '../../runtime/values.ts';
import { SELF_SLOT, type Term, type TermOf } from '../core-tree.ts';
import { Routine } from '../routine.ts';
import type { Site } from '../sites.ts';
import { blockText } from './data.ts';
import type { Expression, Generator } from './generator.ts';
import { specialiseFunction } from './specialise.ts';

/** The routine that a call certainly enters with all its arguments, if that is known. */
function targetOf({ routine }: Generator, { callee, args }: TermOf<'call'>): Routine | undefined {
  const closure = routine.constantOf(callee);
  const isSelf = callee.kind === 'local' && callee.slot === SELF_SLOT;
  const owner = closure instanceof Closure ? closure.code.owner : isSelf && routine.whole;
  return owner instanceof Routine && owner.code.arity === args.length ? owner : undefined;
}

function entryOf(generator: Generator, target: Routine): Expression {
  if (target === generator.routine && generator.isWholeFunction) return 'self';
  const { script } = generator;
  return target.hasRun && specialiseFunction(target)
    ? script.constant(target.code.entry)
    : `${script.constant(target.code)}.entry`;
}

function unknownCall({ script }: Generator, callee: Atom, args: readonly Atom[]): string {
  const list = args.join(', ');
  const applier = script.constant([holdingOne, applyToTwo, applyToThree][args.length - 1] ?? apply);
  const mismatched =
    args.length === 1
      ? `${applier}(${callee}, ${list})`
      : `${applier}(machine, ${callee}, room, ${args.length > 3 ? `[${list}]` : list})`;
  return `(($ = (${callee}).code).arity === ${args.length} ? $.entry(${callee}, room, ${list}) : ${mismatched})`;
}

function isSuspendingPrimitive({ routine }: Generator, callee: Term): boolean {
  return callee.kind === 'primitive' && routine.evaluator.primitive(callee.name).suspends === true;
}

/** An expression that notes the site's place for an exception, or else saves its frame. */
export function leavingText(generator: Generator, site: Site): string {
  const { script } = generator;
  const [first = UNIT, ...others] = site.slots.map((slot) => generator.variable(slot));
  const second = others.length > 1 ? blockText(script, 0, others) : (others[0] ?? UNIT);
  return `machine.leave(${script.constant(site)}, ${first}, ${second})`;
}

/** Gives an expression for the result. Unless it is a tail call, nothing is left pending. */
export function generateCall(generator: Generator, call: TermOf<'call'>, tail: boolean): Expression {
  const { script, routine } = generator;
  const [callee, ...args] = generator.atoms([call.callee, ...call.args]);
  const known = routine.constantOf(call.callee);
  const arity = known instanceof Closure && known.code.owner ? known.code.arity : args.length;
  const partial = arity > args.length && smallPartialCode(arity, args.length);
  if (partial)
    return `new ${script.constant(Closure)}(${script.constant(partial)}, ${callee}, ${args[0]}, ${args[1] ?? 0}, undefined)`;
  const target = targetOf(generator, call);
  const entry = isSuspendingPrimitive(generator, call.callee)
    ? script.constant((known as Closure).code.entry)
    : target && entryOf(generator, target);
  const invocation = entry ? `${entry}(${callee}, room, ${args.join(', ')})` : unknownCall(generator, callee, args);
  if (!target?.isShallow) generator.isShallow = false;

  if (target?.alwaysReturns) return invocation;
  generator.alwaysReturns = false;
  if (tail)
    return typeof call.place === 'object'
      ? `${invocation} ?? machine.passOn(${script.constant(call.place)})`
      : invocation;
  const result = generator.name(invocation);
  script.emit(`if (${result} === undefined) ${generator.leaving(leavingText(generator, routine.sites.ofCall(call)))}`);
  return result;
}
