/** The rule for `[ ... ]`: a list, unless an extension lets the expected type ask for another collection. */

import type { Position } from '../core/check-expression.ts';
import { type Expected, expandable, isPrincipal } from '../core/expected.ts';
import type { Env } from '../environment/env.ts';
import { concreteDeclaration, headShape, sameTypePath } from '../types/expand.ts';
import { LIST } from '../types/predefined.ts';
import { GENERIC, named, type Type } from '../types/types.ts';
import { arrayKindOfType, typeOfKind } from './array-rule.ts';
import { findBuilder } from './collection-builders.ts';
import type { Choice, Literal } from './resolve.ts';

const LIST_CONSTRUCTORS = ['[]', '::'];

/** What list syntax builds. `type` is absent if the builder was found from the expected type, and so fits it. */
export function listRule(env: Env, literal: Literal, expected: Type): Choice {
  const { store } = env;
  if (!literal.isDirected || !asksForAnotherCollection(env, expected)) {
    const element = store.variable(GENERIC);
    return { builder: { kind: 'list' }, element, type: store.make(named(LIST, [element]), GENERIC) };
  }
  const arrayKind = arrayKindOfType(env, expected);
  if (arrayKind) return { builder: { kind: 'array', arrayKind }, ...typeOfKind(env, arrayKind) };
  const { builder, element } = findBuilder(env, literal, expected);
  return { builder, element };
}

/** Whether an extension lets the expected type choose what list syntax builds here. */
export function isDirected(env: Env, position: Position): boolean {
  const { extensions } = env.context.settings;
  return (
    extensions.includes('list-literals') || (position.isArgument === true && extensions.includes('list-arguments'))
  );
}

/** Whether list syntax is checked as one literal here. Otherwise it is a chain of constructors. */
export function isLiteral(env: Env, expected: Expected, position: Position): boolean {
  const asksForAnother = isDirected(env, position) && asksForAnotherCollection(env, expandable(env, expected.type));
  return asksForAnother || usesPredefinedList(env, expected.type);
}

/** Whether `[]` and `::` plainly mean the predefined list's, and not another type's constructors of those names. */
export function usesPredefinedList(env: Env, expected: Type): boolean {
  const type = expandable(env, expected);
  const inScope = LIST_CONSTRUCTORS.every((name) => env.find('constructor', name)?.typePath === LIST);
  const entry = concreteDeclaration(env, type)?.entry;
  if (entry) return entry.path === LIST && (inScope || isPrincipal(env, type));
  return inScope && ['variable', 'named'].includes(headShape(env, type).kind);
}

export function asksForAnotherCollection(env: Env, expected: Type): boolean {
  const shape = headShape(env, expected);
  if (shape.kind === 'variable') return false;
  const entry = shape.kind === 'named' ? env.typeAt(shape.path) : undefined;
  if (entry?.declaration.representation.kind !== 'open') {
    return !entry?.constructors.some(({ name }) => LIST_CONSTRUCTORS.includes(name));
  }
  const inScope = LIST_CONSTRUCTORS.flatMap((name) => env.findAll('constructor', name));
  return !inScope.some(({ typePath }) => sameTypePath(env, typePath, entry.path));
}
