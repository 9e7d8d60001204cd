/**
 * The rule for `[| ... |]`, in expressions and patterns alike. Look at the head of the expected type:
 *
 * - it is a kind in `ARRAY_KINDS`: the literal builds that kind;
 * - it is still a variable: the literal builds an `array`;
 * - it is anything else: that `array` clashes with it.
 *
 * The choice is made once, and nothing learnt later changes it. `resolve.ts` applies the rule at a place in a program.
 */

import type { Env } from '../environment/env.ts';
import { type ArrayKind, arrayKindOf, DEFAULT_ARRAY_KIND } from '../types/array-kinds.ts';
import { headShape } from '../types/expand.ts';
import { FLOAT } from '../types/predefined.ts';
import { GENERIC, named, type Type } from '../types/types.ts';

export interface CollectionType {
  readonly type: Type;
  readonly element: Type;
}

/** What the literal builds, and the type that must then unify with the expected one. */
export function arrayRule(env: Env, expected: Type): CollectionType & { readonly kind: ArrayKind } {
  const kind = arrayKindOfType(env, expected) ?? DEFAULT_ARRAY_KIND;
  return { kind, ...typeOfKind(env, kind) };
}

export function arrayKindOfType(env: Env, type: Type): ArrayKind | undefined {
  const head = headShape(env, type);
  return head.kind === 'named' ? arrayKindOf(head.path) : undefined;
}

/** `floatarray` of `float`, or `'a iarray` of `'a`. The nodes are generic, so that the elements' type stays principal. */
export function typeOfKind({ store }: Env, kind: ArrayKind): CollectionType {
  const isFlat = kind.storage === 'flat';
  const element = isFlat ? store.make(named(FLOAT), GENERIC) : store.variable(GENERIC);
  return { type: store.make(named(kind.type, isFlat ? [] : [element]), GENERIC), element };
}
