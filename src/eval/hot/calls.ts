/** Calls in specialised code. A callee that is known is inlined, or else called directly. */

import { apply, applyToThree, applyToTwo, leaveWaiting } from '../../runtime/application.ts';
import { type Closure, isClosure } from '../../runtime/closures.ts';
import { holdingOne, partsOfPartial, smallPartialCode } from '../../runtime/partial-application.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import { UNIT } from '../../runtime/values.ts';
import { SELF_SLOT, type TermOf } from '../core-tree.ts';
import { Routine } from '../routine.ts';
import type { Site } from '../sites.ts';
import { blockText, closureText, knownClosure } from './data.ts';
import type { Destination, Generator } from './generator.ts';
import { inline, isWorthInlining } from './inlining.ts';
import type { Script } from './script.ts';
import { specialiseFunction } from './specialise.ts';

export interface Application {
  readonly callee: Atom;
  readonly args: readonly Atom[];
  readonly destination: Destination;
  /** An expression for what the call does about something pending, which is an exception unless it `maySuspend`. */
  readonly whenPending: (maySuspend: boolean) => string;
}

/** An expression that notes the site's place for an exception, or else saves its frame. */
export function leavingText(generator: Generator, site: Site): string {
  const { script } = generator;
  const [first = UNIT, ...others] = site.slots.map((slot) => generator.variable(slot));
  const second = others.length > 1 ? blockText(0, others) : (others[0] ?? UNIT);
  return `machine.leave(${script.constant(site)}, ${first}, ${second})`;
}

export function generateCall(generator: Generator, call: TermOf<'call'>, destination: Destination): void {
  const { script, routine } = generator;
  const [callee, ...args] = generator.atoms([call.callee, ...call.args]);
  if (call.callee.kind === 'local' && call.callee.slot === SELF_SLOT && !script.factOf(callee))
    script.knowing(callee, { kind: 'closure', routine: routine.whole });
  const whenPending = (maySuspend: boolean): string => {
    if (destination.kind === 'return')
      return typeof call.place === 'object' ? `machine.passOn(${script.constant(call.place)})` : 'undefined';
    if (maySuspend) return leavingText(generator, routine.sites.ofCall(call));
    return `machine.trail.note(${script.constant(call.place)})`;
  };
  const application = { callee, args, destination, whenPending };
  const native = call.callee.kind === 'primitive' ? routine.evaluator.primitive(call.callee.name) : undefined;
  if (native?.suspends) invoke(generator, application, script.constant((native.run() as Closure).code.entry));
  else generateApplication(generator, application);
}

function routineOf(script: Script, callee: Atom): Routine | undefined {
  const fact = script.factOf(callee);
  if (fact?.kind === 'closure') return fact.routine;
  const owner = fact?.kind === 'constant' && isClosure(fact.value) && fact.value.code.owner;
  return owner instanceof Routine ? owner : undefined;
}

/** The function and the arguments that a partial application holds. */
function partsOf(script: Script, callee: Atom): readonly Atom[] | undefined {
  const fact = script.factOf(callee);
  if (fact?.kind === 'partial') return [fact.callee, ...fact.held];
  const parts = fact?.kind === 'constant' && isClosure(fact.value) && partsOfPartial(fact.value);
  return parts ? parts.map((part) => script.value(part)) : undefined;
}

function generateApplication(generator: Generator, application: Application): void {
  const { script } = generator;
  const [inner, ...held] = partsOf(script, application.callee) ?? [];
  const target = routineOf(script, inner ?? application.callee);
  if (!target) {
    invoke(generator, application);
    return;
  }
  const whole = { ...application, callee: inner ?? application.callee, args: [...held, ...application.args] };
  const { arity } = target.code;
  if (whole.args.length < arity) applyPartly(generator, whole, target);
  else if (whole.args.length > arity) applyTwice(generator, whole, arity);
  else if (!generator.restarts(target, whole)) {
    if (isWorthInlining(generator, target, whole)) inline(generator, target, whole);
    else callDirectly(generator, target, whole);
  }
}

export function callDirectly(generator: Generator, target: Routine, application: Application): void {
  invoke(generator, application, entryOf(generator, target), target);
}

function applyPartly(generator: Generator, application: Application, target: Routine): void {
  const { script } = generator;
  const { callee, args, destination } = application;
  const fact = script.factOf(callee);
  const code = smallPartialCode(target.code.arity, args.length);
  if (fact?.kind === 'constant')
    generator.deliver(knownClosure(script, target.holding(fact.value as Closure, args.length), args), destination);
  else if (code) {
    const text = closureText(script.constant(code), [callee, ...args]);
    generator.deliver(script.allocate({ kind: 'partial', callee, held: args }, text), destination);
  } else invoke(generator, application);
}

/** The callee gives a function, which takes the other arguments. */
function applyTwice(generator: Generator, application: Application, arity: number): void {
  const [now, later] = [application.args.slice(0, arity), application.args.slice(arity)];
  const waiting = `${generator.script.constant(leaveWaiting)}(machine, [${later.join(', ')}])`;
  const whenPending = (maySuspend: boolean): string =>
    maySuspend ? `(${waiting}, ${application.whenPending(true)})` : application.whenPending(false);
  const callee = generator.resultOf((destination) =>
    generateApplication(generator, { callee: application.callee, args: now, destination, whenPending }),
  );
  generateApplication(generator, { ...application, callee, args: later });
}

function entryOf(generator: Generator, target: Routine): Atom | string {
  const { script, outermost } = generator;
  if (target === outermost.routine && outermost.parameters) return 'self';
  return target.hasRun && specialiseFunction(target)
    ? script.constant(target.code.entry)
    : `${script.constant(target.code)}.entry`;
}

function unknownCall(script: Script, { callee, args }: Application): string {
  const list = args.join(', ');
  const applier = script.constant([holdingOne, applyToTwo, applyToThree][args.length - 1] ?? apply);
  const mismatched =
    args.length === 1
      ? `${applier}(${callee}, ${list})`
      : `${applier}(machine, ${callee}, room, ${args.length > 3 ? `[${list}]` : list})`;
  return `(($ = (${callee}).code).arity === ${args.length} ? $.entry(${callee}, room, ${list}) : ${mismatched})`;
}

function invoke(generator: Generator, application: Application, entry?: Atom | string, target?: Routine): void {
  const { script } = generator;
  const { callee, args, destination, whenPending } = application;
  const text = entry ? `${entry}(${callee}, room, ${args.join(', ')})` : unknownCall(script, application);
  if (!target?.isShallow) script.isShallow = false;
  if (target?.alwaysReturns) generator.deliver(text, destination);
  else if (destination.kind === 'return' && generator.outermost === generator) {
    script.alwaysReturns = false;
    const action = whenPending(true);
    script.emit(`return ${text}${action === 'undefined' ? '' : ` ?? ${action}`};`);
  } else {
    const result = script.name(text);
    script.emit(`if (${result} === undefined) ${generator.leaving(whenPending(true), true)}`);
    generator.deliver(result, destination);
  }
}
