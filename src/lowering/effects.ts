/** A `match` or `try` with effect cases runs its body in a fiber, and each kind of case becomes a function. */

import type { Term } from '../eval/core-tree.ts';
import type { EffectCase, TypedExpression } from '../typing/typed-tree.ts';
import { lower, lowerCases } from './expressions.ts';
import { closureOf } from './functions.ts';
import { lowerMatch } from './matching.ts';
import type { Scope } from './scope.ts';
import { call, letIn, local, primitive, UNIT_TERM } from './terms.ts';

export interface Outcomes {
  /** Each is given the slot that holds the body's value, or its exception. */
  readonly onValue: (slot: number) => Term;
  readonly onException: (slot: number) => Term;
}

export function lowerHandling(
  scope: Scope,
  body: TypedExpression,
  { onValue, onException }: Outcomes,
  effects: readonly EffectCase[],
): Term {
  const functionOf = (build: (slot: number) => Term): Term => {
    const slot = scope.freshSlot();
    return closureOf([slot], build(slot));
  };
  const [effect, continuation] = [scope.freshSlot(), scope.freshSlot()];
  const cases = lowerCases(scope, effects).map((each, index) => {
    const ident = effects[index].continuation;
    return ident ? { ...each, body: letIn(scope.slotOf(ident), local(continuation), each.body) } : each;
  });
  const forward = call(primitive('camlet_forward_effect'), [local(effect), local(continuation)]);
  const onEffect = closureOf([effect, continuation], lowerMatch(scope, local(effect), cases, { term: forward }));
  const run = functionOf(() => lower(scope, body));
  const args = [functionOf(onValue), functionOf(onException), onEffect, run, UNIT_TERM];
  return call(primitive('camlet_handle'), args);
}
