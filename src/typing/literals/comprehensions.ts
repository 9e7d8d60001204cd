/** Comprehensions: the literal rules choose what one builds, and its clauses bind the names of its body. */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import type { Clause, Expression } from '../../syntax/tree.ts';
import { checkArms } from '../core/cases.ts';
import { check, constantType, infer, type Position, type Syntax, typed } from '../core/check-expression.ts';
import { checkAs, checkRange } from '../core/control-flow.ts';
import { type Expected, isPrincipal, principally, withType } from '../core/expected.ts';
import { typeTexts } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { TypedClause, TypedExpression } from '../typed-tree.ts';
import { clashOf } from '../types/clash.ts';
import { instance } from '../types/copy.ts';
import { argumentsIfNamed, headShape } from '../types/expand.ts';
import { BOOL, FLOAT, LIST } from '../types/predefined.ts';
import { named } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { arrayKindOfType } from './array-rule.ts';
import { SEQUENCE } from './collection-builders.ts';
import { isDirected } from './list-rule.ts';
import { resolveLiteral } from './resolve.ts';

export function checkComprehension(
  env: Env,
  syntax: Syntax<'comprehension'>,
  expected: Expected,
  position: Position,
): TypedExpression {
  const { brackets, location } = syntax;
  if (!env.context.settings.extensions.includes('comprehensions')) {
    const first = syntax.clauses[0].location;
    fail({ ...first, end: first.start + 'for'.length }, messages.comprehensionsOff());
  }
  const literal = { location, brackets, position: 'expression', isDirected: isDirected(env, position) } as const;
  const { builder, element, type } = resolveLiteral(env, literal, expected);
  const clauses: TypedClause[] = [];
  const from = (inner: Env, index: number, wanted: Expected): TypedExpression => {
    const clause = syntax.clauses[index];
    if (!clause) return check(inner, syntax.body, wanted);
    if (clause.kind === 'in')
      return checkIteration(inner, clause, wanted, clauses, (next, result) => from(next, index + 1, result));
    if (clause.kind === 'when') {
      clauses.push({ kind: 'when', condition: checkAs(inner, clause.condition, BOOL, 'guard') });
      return from(inner, index + 1, wanted);
    }
    const { range, inner: next } = checkRange(inner, clause);
    clauses.push({ kind: 'range', ...range });
    return from(next, index + 1, wanted);
  };
  const body = from(env, 0, withType(expected, element));
  return typed({ kind: 'comprehension', builder, clauses, body }, env, syntax, instance(env.store, type));
}

function checkIteration(
  env: Env,
  clause: Extract<Clause, { kind: 'in' }>,
  expected: Expected,
  clauses: TypedClause[],
  rest: (env: Env, expected: Expected) => TypedExpression,
): TypedExpression {
  const { value, over, element } = checkSource(env, clause.source);
  const index = clauses.length;
  const site = { kind: 'function', location: clause.pattern.location } as const;
  const { arms, total } = checkArms(env, [{ pattern: clause.pattern, body: rest }], { type: element }, expected, site);
  clauses.splice(index, 0, { kind: 'in', over, pattern: arms[0].pattern, value, total });
  return arms[0].body;
}

/** What `for x in` runs over. It is a list unless its type is known to be an array kind or a sequence. */
function checkSource(env: Env, source: Expression) {
  const { store } = env;
  const inferred = principally(env, () => infer(env, source));
  const value = { ...inferred, type: instance(store, inferred.type) };
  const arrayKind = arrayKindOfType(env, value.type);
  const over = arrayKind ? 'array' : headShape(env, value.type).kind === 'arrow' ? 'sequence' : 'list';
  if (over !== 'list' && !isPrincipal(env, inferred.type)) {
    env.context.warn(source.location, 'not-principal', messages.sourceNotPrincipal());
  }
  if (arrayKind) {
    const element = argumentsIfNamed(env, value.type, arrayKind.type)?.[0] ?? constantType(env, FLOAT);
    return { value, over, element } as const;
  }
  const element = store.variable();
  const wanted = store.make(named(over === 'list' ? LIST : SEQUENCE, [element]));
  if (clashOf(() => unify(env, value.type, wanted)))
    fail(source.location, messages.notIterable(...typeTexts(env, value.type)));
  return { value, over, element } as const;
}
