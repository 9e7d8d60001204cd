/** `(e : t)`, `(e :> t)` and `(e : t :> u)`. Only a source type reaches the expression. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { Annotation } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { hintsBetween } from '../literals/hints.ts';
import type { TypedExpression } from '../typed-tree.ts';
import { clashOf } from '../types/clash.ts';
import { instance } from '../types/copy.ts';
import { lowerLevel } from '../types/levels.ts';
import { freeVariables, visitTypes } from '../types/traversal.ts';
import type { Type } from '../types/types.ts';
import { tryUnify, unify } from '../types/unify.ts';
import { translateAnnotation } from './annotations.ts';
import { checkArgument } from './arguments.ts';
import { check, type Syntax } from './check-expression.ts';
import type { Expected } from './expected.ts';
import { requireSubtype, widen } from './subtyping.ts';
import { clashReason, typeTexts } from './type-errors.ts';

export function checkAnnotated(env: Env, syntax: Syntax<'annotated'>): TypedExpression {
  const { expression, annotation, location } = syntax;
  const inner = (expected: Expected): TypedExpression =>
    annotation.type
      ? checkArgument(env, expression, expected, instance(env.store, expected.type))
      : check(env, expression, expected);
  const checked = annotate(env, annotation, location, expression.location, inner);
  return { ...checked, location, env, annotated: true, bareLocation: checked.bareLocation ?? checked.location };
}

/** Checks something under an annotation, and gives it the annotation's type. */
export function annotate<Checked extends { readonly type: Type }>(
  env: Env,
  annotation: Annotation,
  location: Location,
  innerLocation: Location,
  inner: (expected: Expected) => Checked,
): Checked {
  const { store } = env;
  const source = annotation.type && translateAnnotation(env, annotation.type);
  const written = annotation.target && translateAnnotation(env, annotation.target);
  const target = written && instance(store, written);
  const coerce = (from: Type, to: Type): void => {
    const clash = clashOf(() => requireSubtype(env, from, to));
    if (!clash) return;
    const message = messages.notASubtype(...typeTexts(env, from, to), clashReason(env, clash));
    fail(location, { ...message, ...hintsBetween(env, from, to) });
  };
  if (source && annotation.type) {
    // The result is an instance of its own, so that an equation used on the way does not make it ambiguous.
    if (written) coerce(instance(store, source), instance(store, written));
    const checked = inner({ type: source, origin: { kind: 'annotation', location: annotation.type.location } });
    return { ...checked, type: target ?? instance(store, source) };
  }

  const checked = store.deeper(() => inner({ type: store.variable() }));
  if (!target) return checked;
  let isKnown = true;
  visitTypes([checked.type], ({ level }) => {
    isKnown &&= level > store.level;
  });
  lowerLevel(env, checked.type, store.level);
  if (freeVariables([checked.type, target]).length > 0) {
    if (clashOf(() => unify(env, checked.type, widen(env, target)))) {
      fail(innerLocation, {
        ...messages.cannotCoerce(...typeTexts(env, checked.type, target)),
        ...hintsBetween(env, checked.type, target),
      });
    }
  } else if (isKnown || !tryUnify(env, checked.type, widen(env, target))) {
    coerce(checked.type, target);
    if (!isKnown && env.context.settings.principal)
      env.context.warn(location, 'not-principal', messages.groundCoercion());
  }
  return { ...checked, type: target };
}
