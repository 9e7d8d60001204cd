/** Array literals, list literals and comprehensions. `resolveLiteral` decides what each builds. */
import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, span } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/literals.ts';
import type { Clause, Expression } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { simpleName } from '../environment/lookup.ts';
import type { TypedClause, TypedExpression, TypedPattern } from '../typed-tree.ts';
import { clashOf } from '../types/clash.ts';
import { instance } from '../types/copy.ts';
import { argumentsIfNamed, concreteDeclaration, headShape } from '../types/expand.ts';
import { BOOL, FLOAT, LIST } from '../types/predefined.ts';
import { named, resolve, type Type } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { checkArgument } from './arguments.ts';
import { checkArms } from './cases.ts';
import { check, constantType, infer, type Position, type Syntax, typed } from './check-expression.ts';
import { SEQUENCE } from './collection-builders.ts';
import { checkAs, checkRange } from './control-flow.ts';
import { type Expected, expandable, isPrincipal, principally } from './expected.ts';
import { arrayKindOfType, asksForAnotherCollection, LIST_CONSTRUCTORS, resolveLiteral } from './literal-kinds.ts';
import { typeTexts } from './type-errors.ts';

/** Whether an extension lets the expected type choose what list syntax builds here. */
function isDirected(env: Env, position: Position): boolean {
  const { extensions } = env.context.settings;
  return (
    extensions.includes('list-literals') || (position.isArgument === true && extensions.includes('list-arguments'))
  );
}

/** Whether `[]` and `::` plainly mean the predefined list's, and not another type's constructors of those names. */
function usesPredefinedList(env: Env, expected: Type): boolean {
  const type = expandable(env, expected);
  const inScope = LIST_CONSTRUCTORS.every((name) => env.find('constructor', name)?.typePath === LIST);
  const entry = concreteDeclaration(env, type)?.entry;
  if (entry) return entry.path === LIST && (inScope || isPrincipal(env, type));
  return inScope && ['variable', 'named'].includes(headShape(env, type).kind);
}

/** Whether list syntax is checked as one literal here. Otherwise it is a chain of constructors. */
export function isLiteral(env: Env, expected: Expected, position: Position): boolean {
  const asksForAnother = isDirected(env, position) && asksForAnotherCollection(env, expandable(env, expected.type));
  return asksForAnother || usesPredefinedList(env, expected.type);
}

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
  const wanted = { ...expected, type: element };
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
  const body = from(env, 0, { ...expected, type: element });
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
