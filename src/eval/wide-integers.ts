/** Finds the operations that work beyond 2^53 as a rule, as those of a hash function do. The walker counts as it goes. */

import type { PrimitiveName } from '../runtime/primitives/index.ts';
import type { Value } from '../runtime/values.ts';
import type { TermOf } from './core-tree.ts';
import { type Node, type Operand, read } from './operands.ts';
import type { Routine } from './routine.ts';

/** Sums are left out, since `max_int` often stands for infinity in the first few. */
const WATCHED = new Set<PrimitiveName>(['%mulint', '%xorint', '%lslint', '%lsrint', '%asrint']);

/** How many more of an operation's uses have been wide than not. */
export interface Tally {
  lead: number;
}

export function tallyingNode(
  routine: Routine,
  term: TermOf<'primitive'>,
  [a, b]: readonly Operand[],
): Node | undefined {
  const { evaluator } = routine;
  if (!WATCHED.has(term.name) || evaluator.hotThreshold === Number.POSITIVE_INFINITY) return undefined;
  const { run } = evaluator.primitive(term.name);
  const tally = evaluator.tallies.get(term) ?? { lead: 0 };
  evaluator.tallies.set(term, tally);
  return (frame) => {
    const right = read(b, frame);
    const left = read(a, frame);
    const result = run(left, right) as Value;
    tally.lead += typeof left === 'bigint' || typeof right === 'bigint' || typeof result === 'bigint' ? 1 : -1;
    return result;
  };
}
