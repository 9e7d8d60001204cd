/**
 * Finds a function's calls to itself whose result is only put in a block, as in `x :: map f rest`, or added to, as in
 * `1 + length rest`. That work can be done before the call, which is then a jump.
 */

import { isClosure } from '../../runtime/closures.ts';
import type { PrimitiveName } from '../../runtime/primitives/index.ts';
import { childrenOf, mapTails, SELF_SLOT, type Term, type TermOf } from '../core-tree.ts';
import type { Routine } from '../routine.ts';

/** A `let` in tail position names the call's result, and its body is what is done with that. */
export interface FoldableCall {
  readonly naming: TermOf<'let'>;
  readonly call: TermOf<'call'>;
  /** The fields that lead from the body's block to the result. There are none in a sum. */
  readonly fields: readonly number[];
}

/** With more, too few calls would fit in a path. */
const MOST_CALLS = 4;

/** They neither raise, nor read anything that a call could change. */
const PURE = new Set<PrimitiveName>([
  ...(['add', 'sub', 'mul', 'and', 'or', 'xor', 'lsl', 'lsr', 'asr'] as const).map((name) => `%${name}int` as const),
  ...(['add', 'sub', 'mul', 'div', 'neg'] as const).map((name) => `%${name}float` as const),
  'box',
  'unbox',
]);

/** Whether the term has the same value before the call as after it. `result` is the call's slot. */
function isIndependent(term: Term, result: number): boolean {
  const are = (terms: readonly Term[]): boolean => terms.every((each) => isIndependent(each, result));
  switch (term.kind) {
    case 'constant':
    case 'captured':
    case 'global':
      return true;
    case 'local':
      return term.slot !== result;
    case 'field':
      return !term.mutable && are([term.block]);
    case 'primitive':
      return (PURE.has(term.name) || term.name.startsWith('low32')) && are(term.args);
    case 'block':
      return are(term.args);
    case 'closure':
      return are(term.captures);
    default:
      return false;
  }
}

/** The operands that lead to the term's one use of the result, through terms where `mayLead` allows it. */
function wayTo(result: number, term: Term, mayLead: (term: Term, index: number) => boolean): number[] | undefined {
  if (term.kind === 'local') return term.slot === result ? [] : undefined;
  const children = childrenOf(term);
  const index = children.findIndex((child) => !isIndependent(child, result));
  if (index < 0 || !mayLead(term, index)) return undefined;
  if (!children.slice(index + 1).every((child) => isIndependent(child, result))) return undefined;
  const inner = wayTo(result, children[index], mayLead);
  return inner && [index, ...inner];
}

function isAddend(term: Term, index: number): boolean {
  return term.kind === 'primitive' && (term.name === '%addint' || (term.name === '%subint' && index === 0));
}

function isSelfCall(routine: Routine, { callee, args }: TermOf<'call'>): boolean {
  if (args.length !== routine.code.arity) return false;
  if (callee.kind === 'local') return callee.slot === SELF_SLOT;
  const known = routine.constantOf(callee);
  return known !== undefined && isClosure(known) && known.code === routine.code;
}

function asFoldable(routine: Routine, naming: TermOf<'let'>): FoldableCall | undefined {
  const { slot, value: call, body, changedBy } = naming;
  if (changedBy || call.kind !== 'call' || !isSelfCall(routine, call)) return undefined;
  const fields =
    body.kind === 'block'
      ? wayTo(slot, body, ({ kind }) => kind === 'block')
      : body.kind === 'primitive' && wayTo(slot, body, isAddend) && [];
  return fields ? { naming, call, fields } : undefined;
}

function countSelfCalls(routine: Routine, term: Term): number {
  const own = Number(term.kind === 'call' && isSelfCall(routine, term));
  return term.kind === 'closure' ? 0 : childrenOf(term).reduce((sum, each) => sum + countSelfCalls(routine, each), own);
}

/**
 * Gives all the function's calls to itself, or none: recursion that branches is shallow, and gains nothing. All are
 * sums, or all leave the result to the same field.
 */
export function foldableCalls(routine: Routine): FoldableCall[] {
  const found: FoldableCall[] = [];
  const visit = (term: Term): Term => {
    const foldable = term.kind === 'let' ? asFoldable(routine, term) : undefined;
    if (foldable) found.push(foldable);
    else if (term.kind === 'loop') visit(term.body);
    else mapTails(term, visit);
    return term;
  };
  if (routine.whole === routine) visit(routine.lambda.body);
  if (new Set(found.map(({ fields }) => fields.at(-1))).size !== 1 || found.length > MOST_CALLS) return [];
  return countSelfCalls(routine, routine.lambda.body) === found.length ? found : [];
}
