/**
 * Writes a callee's body in place of a call. V8 inlines too, but not recursion, and it cannot see which closure a
 * function was given, or drop a `Float64Array`. The callee keeps its own sites, so frames and backtraces are the same.
 */

import { isClosure } from '../../runtime/closures.ts';
import { childrenOf, type Lambda, SELF_SLOT } from '../core-tree.ts';
import type { Routine } from '../routine.ts';
import type { Application } from './calls.ts';
import { foldableCalls } from './foldable-calls.ts';
import { FoldingLoop } from './folding.ts';
import { Generator, RETURN } from './generator.ts';
import type { Fact } from './script.ts';

/** The most terms in a function that is inlined: always, as a rule, and where something is known of an argument. */
const [TINY, SMALL, INFORMED] = [12, 45, 160];
/** The most terms that are inlined into one function. V8 is slow to optimise a large one. */
const BUDGET = 500;
const MAX_NESTING = 8;

export interface Inlining {
  readonly caller: Generator;
  readonly application: Application;
  /** The body breaks out of this to leave something pending. */
  readonly label: string;
  /** The loop that the body stands in, if its recursion is folded. */
  readonly loop?: FoldingLoop;
  mayRaise: boolean;
  maySuspend: boolean;
}

interface Measure {
  /** Its terms, unless there are too many to matter. */
  size: number;
  makesFlatArray: boolean;
}

const measures = new WeakMap<Lambda, Measure>();

function measureOf(lambda: Lambda): Measure {
  const known = measures.get(lambda);
  if (known) return known;
  const measure = { size: 0, makesFlatArray: false };
  const pending = [lambda.body];
  for (let term = pending.pop(); term && ++measure.size <= INFORMED; term = pending.pop()) {
    measure.makesFlatArray ||= term.kind === 'array' && term.flat;
    if (term.kind !== 'closure') for (const child of childrenOf(term)) pending.push(child);
  }
  measures.set(lambda, measure);
  return measure;
}

function isFunction(fact: Fact | undefined, mayBeConstant: boolean): boolean {
  if (fact?.kind === 'constant') return mayBeConstant && isClosure(fact.value);
  return fact?.kind === 'closure' || fact?.kind === 'partial';
}

export function isWorthInlining(generator: Generator, target: Routine, { callee, args }: Application): boolean {
  const { script } = generator;
  const around: Routine[] = [];
  for (let each: Generator | undefined = generator; each; each = each.inlining?.caller)
    if (!each.isWrapper) around.push(each.routine);
  // A recursive function is unrolled once, into itself alone.
  const isUnrolling = around.length === 1 && around[0] === target;
  if (around.length > MAX_NESTING || (around.includes(target) && !isUnrolling)) return false;
  const { size, makesFlatArray } = measureOf(target.lambda);
  if (size <= TINY && script.inlinedSize < 2 * BUDGET) return true;
  if (size > INFORMED || script.inlinedSize + size > BUDGET || !(target.hasRun || target.evaluator.hotThreshold === 0))
    return false;
  const tells = (atom: typeof callee): boolean => script.factOf(atom) !== undefined && atom.literal === undefined;
  // A long loop gains nothing from a new copy, which starts cold, unless that learns which function it calls.
  const isLoop = target.hasLongLoop || foldableCalls(target).length > 0;
  if (isLoop && ![callee, ...args].some((atom, at) => isFunction(script.factOf(atom), at > 0))) return false;
  const isInformed = script.factOf(callee)?.kind === 'closure' || args.some(tells) || makesFlatArray;
  return size <= (isInformed && !isUnrolling ? INFORMED : SMALL);
}

export function inline(caller: Generator, target: Routine, application: Application): void {
  caller.script.inlinedSize += measureOf(target.lambda).size;
  const calls = foldableCalls(target);
  if (calls.length > 0) new FoldingLoop(caller, target, calls, application).generate();
  else inlineBody(caller, target, application);
}

export function inlineBody(caller: Generator, target: Routine, application: Application, loop?: FoldingLoop): void {
  const { script } = caller;
  const { parameters, body } = target.lambda;
  const [done, label] = [script.freshLabel(), script.freshLabel()];
  const inlining = { caller, application, label, loop, mayRaise: false, maySuspend: false };
  const generator = new Generator(target, script, inlining);
  generator.bind(SELF_SLOT, application.callee);
  for (const [index, slot] of parameters.entries()) generator.bind(slot, application.args[index]);
  caller.braced(`${done}:`, () => {
    caller.braced(`${label}:`, () => {
      if (target.evaluator.machine.countsSteps && !caller.isWrapper) script.emit('machine.fuel--;');
      generator.statement(body, RETURN);
      if (inlining.mayRaise) script.emit(`break ${done};`);
    });
    if (inlining.mayRaise)
      script.emit(caller.leaving(application.whenPending(inlining.maySuspend), inlining.maySuspend));
  });
}
