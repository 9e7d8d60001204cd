/** Checks the elements of array and list literals, once `resolveLiteral` has decided what each builds. */

import { type Location, span } from '../../diagnostics/location.ts';
import type { Expression } from '../../syntax/tree.ts';
import { checkArgument } from '../core/arguments.ts';
import { check, type Position, type Syntax, typed } from '../core/check-expression.ts';
import { type Expected, withType } from '../core/expected.ts';
import { simpleName } from '../core/lookup.ts';
import type { Env } from '../environment/env.ts';
import type { TypedExpression, TypedPattern } from '../typed-tree.ts';
import { instance } from '../types/copy.ts';
import { resolve } from '../types/types.ts';
import { isDirected, isLiteral, usesPredefinedList } from './list-rule.ts';
import { resolveLiteral } from './resolve.ts';

export function checkLiteral(
  env: Env,
  syntax: Syntax<'list' | 'array'>,
  expected: Expected,
  position: Position,
): TypedExpression {
  const { store } = env;
  const { kind: brackets, location } = syntax;
  if (brackets === 'list' && !isLiteral(env, expected, position))
    return check(env, asConstructors(syntax.elements, location), expected);
  const literal = { location, brackets, position: 'expression', isDirected: isDirected(env, position) } as const;
  const { builder, element, type } = resolveLiteral(env, literal, expected);
  const wanted = withType(expected, element);
  const elements = syntax.elements.map((each) =>
    brackets === 'list' ? checkArgument(env, each, wanted, instance(store, element)) : check(env, each, wanted),
  );
  return typed({ kind: 'collection', builder, elements }, env, syntax, instance(store, type));
}

/** A list pattern is checked as constructors. This makes it a literal as well, for hints, warnings and `explain`. */
export function asListLiteral(
  env: Env,
  location: Location,
  expected: Expected,
  checkCells: () => TypedPattern,
): TypedPattern {
  // The `[]` that ends `[a; b]` has only the closing bracket for its place.
  const isWritten = location.end - location.start > 1;
  if (!isWritten || !usesPredefinedList(env, expected.type)) return checkCells();
  const { type } = resolveLiteral(
    env,
    { location, brackets: 'list', position: 'pattern', isDirected: isDirected(env, {}) },
    expected,
  );
  const { literal } = resolve(type);
  const pattern = checkCells();
  // Its own constructors ask for a list too, which must not end the trace.
  if (literal) resolve(type).literal = literal;
  return pattern;
}

function asConstructors(elements: readonly Expression[], location: Location): Expression {
  const end = { ...location, start: location.end - 1 };
  return elements.reduceRight(
    (tail: Expression, head, index): Expression => {
      const place = index === 0 ? location : span(head.location, end);
      const components = [head, tail].map((item) => ({ label: '', item }));
      return {
        kind: 'construct',
        name: simpleName('::', span(head.location, end)),
        argument: { kind: 'tuple', components, location: place },
        location: place,
      };
    },
    { kind: 'construct', name: simpleName('[]', end), location: end },
  );
}
