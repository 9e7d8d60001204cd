/**
 * Turns tail recursion into loops. A function's tail calls to itself become `continue`. A local function that is
 * otherwise called from just one place disappears: its loop goes there, and so needs no closure, and the refs that it
 * updates can become variables.
 */

import { childrenOf, type Lambda, mapChildren, type Term, type TermOf } from '../eval/core-tree.ts';
import type { Scope } from './scope.ts';
import { isSameName, letIn, local, mapResults } from './terms.ts';

interface Usage {
  uses: number;
  /** The calls from the very function that binds the variable, by their numbers of arguments. */
  readonly directCalls: number[];
  readonly depth: number;
}

/** With `complete`, which finishes a term, a global function can later be had without its loop. */
export function introduceLoops(scope: Scope, root: Term, complete?: (term: Term) => Lambda): Term {
  const withLoops = (term: Term): Term => {
    const rewritten = mapChildren(term, withLoops);
    if (rewritten.kind !== 'closure') return rewritten;
    const lambda = loopOf(scope, rewritten.lambda);
    if (!complete || lambda === rewritten.lambda || lambda.self?.kind !== 'global') return { ...rewritten, lambda };
    const withoutLoops = (): Lambda => (complete(rewritten).body as TermOf<'closure'>).lambda;
    return { ...rewritten, lambda: { ...lambda, withoutLoops } };
  };
  return inlineSingleCalls(withLoops(root));
}

function loopOf(scope: Scope, lambda: Lambda): Lambda {
  const { self, parameters } = lambda;
  if (!self) return lambda;
  const changing = new Set<number>();
  let loops = false;
  const body = mapResults(lambda.body, (result) => {
    if (result.kind !== 'call' || !isSameName(result.callee, self) || result.args.length !== parameters.length)
      return result;
    loops = true;
    const moves = [...parameters.keys()].filter((at) => !isSameName(result.args[at], local(parameters[at])));
    for (const at of moves) changing.add(parameters[at]);
    return { kind: 'continue', slots: moves.map((at) => parameters[at]), values: moves.map((at) => result.args[at]) };
  });
  if (!loops) return lambda;
  const incoming = parameters.map((slot) => (changing.has(slot) ? scope.freshSlot() : slot));
  const loop = parameters.reduce(
    (inner: Term, slot, at) => (changing.has(slot) ? letIn(slot, local(incoming[at]), inner, 'continue') : inner),
    { kind: 'loop', body },
  );
  return { ...lambda, parameters: incoming, body: loop };
}

function inlineSingleCalls(root: Term): Term {
  const usages = new Map<number, Usage>();
  const survey = (term: Term, depth: number): void => {
    if (term.kind === 'let' && term.value.kind === 'closure' && !term.changedBy) {
      // A variable bound twice is in a guard that has been copied, or is a stand-in.
      usages.set(term.slot, { uses: usages.has(term.slot) ? 2 : 0, directCalls: [], depth });
    }
    const usage = term.kind === 'local' ? usages.get(term.slot) : undefined;
    if (usage) usage.uses++;
    const callee = term.kind === 'call' && term.callee.kind === 'local' ? usages.get(term.callee.slot) : undefined;
    if (term.kind === 'call' && callee?.depth === depth) callee.directCalls.push(term.args.length);
    for (const child of childrenOf(term)) survey(child, depth + Number(term.kind === 'closure'));
  };
  survey(root, 0);

  const inlined = new Map<number, Lambda>();
  const rewrite = (term: Term): Term => {
    if (term.kind === 'let' && term.value.kind === 'closure' && !term.changedBy) {
      const { lambda } = term.value;
      const usage = usages.get(term.slot);
      if (usage?.uses === 1 && usage.directCalls[0] === lambda.parameters.length) {
        inlined.set(term.slot, lambda);
        return rewrite(term.body);
      }
    }
    const lambda = term.kind === 'call' && term.callee.kind === 'local' ? inlined.get(term.callee.slot) : undefined;
    if (!lambda) return mapChildren(term, rewrite);
    const { args } = term as TermOf<'call'>;
    return lambda.parameters.reduce((inner, slot, at) => letIn(slot, rewrite(args[at]), inner), rewrite(lambda.body));
  };
  return rewrite(root);
}
