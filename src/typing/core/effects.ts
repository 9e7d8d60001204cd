/** `effect P, k -> e`. What is performed has a type `a eff` for an unknown `a`, which `P` may refine and `k` takes. */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Env } from '../environment/env.ts';
import type { PatternVariable } from '../patterns/check-pattern.ts';
import type { EffectCase, TypedExpression } from '../typed-tree.ts';
import { instance } from '../types/copy.ts';
import { localType, typeItem } from '../types/declarations.ts';
import { CONTINUATION, EFFECT } from '../types/predefined.ts';
import { detach } from '../types/substitution.ts';
import { GENERIC, named, type Shape, type Type } from '../types/types.ts';
import { type Arm, checkArms } from './cases.ts';
import { check, type Syntax } from './check-expression.ts';
import type { Expected } from './expected.ts';
import { bindVariables } from './variables.ts';

export function checkEffectCases(env: Env, syntax: Syntax<'match' | 'try'>, expected: Expected): EffectCase[] {
  const cases = syntax.cases.flatMap(({ pattern, ...rest }) =>
    pattern.kind === 'effect' ? [{ ...pattern, ...rest }] : [],
  );
  if (cases.length === 0) return [];
  const { store } = env;
  const { location } = syntax;
  const result = instance(store, expected.type);
  return store.deeper(() => {
    const reply = store.ident('%eff', store.level);
    const inner = env.add(typeItem(reply, localType(location)));
    const general = (shape: Shape): Type => store.make(shape, GENERIC);
    const continuations = cases.map(({ continuation }): PatternVariable | undefined => {
      if (continuation.kind === 'any') return undefined;
      if (continuation.kind !== 'variable') return fail(continuation.location, messages.badContinuation());
      const type = general(named(CONTINUATION, [general(named(reply)), detach(store, result)]));
      return { kind: 'variable', ident: store.ident(continuation.name.text), type, location: continuation.location };
    });
    const arms = cases.map(({ pattern, guard, body }, index): Arm<TypedExpression> => {
      const bound = continuations.slice(index, index + 1).filter((each) => each !== undefined);
      return {
        pattern,
        guard,
        refutes: body.kind === 'unreachable',
        body: (scope, wanted) =>
          check(
            bindVariables(scope, bound, () => 'unused-var-strict'),
            body,
            wanted,
          ),
      };
    });
    const matched = { type: general(named(EFFECT, [general(named(reply))])) };
    const checked = checkArms(inner, arms, matched, expected, { kind: 'try', location });
    return checked.arms.map((arm, index) => ({ ...arm, continuation: continuations[index]?.ident }));
  });
}
