/** `fun` and `function`: each parameter takes its type from the expected arrow, if there is one. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { span } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/applications.ts';
import type { Expression, Label, Name, Parameter } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import type { Cases, TypedExpression, TypedParameter } from '../typed-tree.ts';
import { instance } from '../types/copy.ts';
import { localType, typeItem } from '../types/declarations.ts';
import { expandHead, headShape, parameterLabels } from '../types/expand.ts';
import { withGeneralStructure } from '../types/levels.ts';
import { OPTION } from '../types/predefined.ts';
import { detach } from '../types/substitution.ts';
import { visitTypes } from '../types/traversal.ts';
import { arrow, GENERIC, isOptional, isVariable, named, resolve, type Type } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { withAttributes } from './attributes.ts';
import { checkArms, checkCases } from './cases.ts';
import { check, type Syntax, typed } from './check-expression.ts';
import { annotate } from './coercions.ts';
import { type Expected, keepsTypesApart, withType } from './expected.ts';
import { noteTailCalls } from './tail-calls.ts';
import { typeTexts, unifyOrBlame } from './type-errors.ts';
import { watchName } from './usage.ts';

/** What is left of a function after some of its parameters. */
interface Remainder {
  readonly parameters: readonly TypedParameter[];
  readonly body: TypedExpression | Cases;
  readonly type: Type;
  /** One of these parameters has no label. */
  readonly isPositional?: boolean;
}

/** The whole function, which is blamed when it does not fit the expected type. */
interface Whole {
  readonly expression: Syntax<'fun' | 'function'>;
  readonly expected: Type;
}

export function checkFunction(env: Env, expression: Syntax<'fun' | 'function'>, expected: Expected): TypedExpression {
  const whole = { expression, expected: expected.type };
  const { parameters, body, type } =
    expression.kind === 'fun'
      ? checkFrom(env, expression, 0, expected, whole)
      : checkLast(env, expression, expected, whole);
  // `fun (type a) -> e` takes no argument.
  if (parameters.length === 0 && 'kind' in body) return { ...body, type, location: expression.location };
  noteTailCalls(body);
  const arity = parameters.length + Number(!('kind' in body));
  if (arity > 1 && !showsParameters(env, type, arity)) {
    fail(expression.location, messages.arityUnderEquation(arity, ...typeTexts(env, type)));
  }
  return typed({ kind: 'function', parameters, body }, env, expression, type);
}

/** An equation can make a function of the result, which must then be one outside the equation too. */
function showsParameters(env: Env, type: Type, count: number): boolean {
  const { store } = env;
  let rest = type;
  for (let index = 0; index < count; index++) {
    if (isVariable(expandHead(env, rest))) unify(env, rest, store.make(arrow(store.variable(), store.variable())));
    const shape = headShape(env, rest);
    if (shape.kind !== 'arrow') return false;
    rest = shape.to;
  }
  return true;
}

function checkFrom(env: Env, syntax: Syntax<'fun'>, index: number, expected: Expected, whole: Whole): Remainder {
  const parameter = syntax.parameters[index];
  if (!parameter) return checkBody(env, syntax, expected, whole);
  const rest = (inner: Env, result: Expected): Remainder => checkFrom(inner, syntax, index + 1, result, whole);
  const remainder =
    parameter.kind === 'type'
      ? withAbstractType(env, parameter.name, (inner) => rest(inner, { type: env.store.variable() }))
      : checkParameter(env, parameter, expected, whole, rest);
  const location = index === 0 ? syntax.location : span(parameter.location, syntax.location);
  const blame = { location, subject: { kind: 'expression' } as const, origin: expected.origin };
  unifyOrBlame(env, remainder.type, instance(env.store, expected.type), blame);
  return remainder;
}

function checkBody(env: Env, syntax: Syntax<'fun'>, expected: Expected, whole: Whole): Remainder {
  const { body, result } = syntax;
  if (body.kind !== 'function') {
    const annotated: Expression = result
      ? { kind: 'annotated', expression: body, annotation: result, location: body.location }
      : body;
    // As in OCaml, the annotation is one level deeper, which expands an abbreviation that ignores its arguments.
    const value = env.store.atLevel(env.store.level + Number(result !== undefined), () =>
      check(env, annotated, expected),
    );
    return { parameters: [], body: value, type: value.type };
  }
  const cases = (wanted: Expected): Remainder =>
    withAttributes(env.context, body.attributes, () => checkLast(env, body, wanted, whole));
  if (!result) return cases(expected);
  const remainder = annotate(env, result, body.location, body.location, cases);
  unifyOrBlame(env, remainder.type, instance(env.store, expected.type), {
    location: body.location,
    subject: { kind: 'expression' },
  });
  return remainder;
}

function checkLast(env: Env, syntax: Syntax<'function'>, expected: Expected, whole: Whole): Remainder {
  const { from, to } = splitArrow(env, expected.type, '', whole);
  const site = { kind: 'function', location: syntax.casesLocation } as const;
  const body = checkCases(env, syntax.cases, withType(expected, from), withType(expected, to), site);
  const type = instance(env.store, env.store.make(arrow(from, to), GENERIC));
  unifyOrBlame(env, type, instance(env.store, expected.type), {
    location: syntax.location,
    subject: { kind: 'expression' },
  });
  return { parameters: [], body, type };
}

function checkParameter(
  env: Env,
  parameter: Extract<Parameter, { kind: 'value' }>,
  expected: Expected,
  whole: Whole,
  rest: (env: Env, expected: Expected) => Remainder,
): Remainder {
  const { store } = env;
  const { label, pattern } = parameter;
  const { from, to } = splitArrow(env, expected.type, label, whole);
  let matched = from;
  let defaultValue: TypedExpression | undefined;
  if (parameter.default) {
    matched = store.variable();
    unify(env, store.make(named(OPTION, [matched])), instance(store, from));
    const { location } = parameter.default;
    const annotation = pattern.kind === 'constraint' && { type: pattern.type };
    const syntax: Expression = annotation
      ? { kind: 'annotated', expression: parameter.default, annotation, location }
      : parameter.default;
    defaultValue = check(env, syntax, withType(expected, matched));
  }
  const site = { kind: 'function', location: pattern.location } as const;
  const { arms, total } = checkArms(
    env,
    [{ pattern, body: rest }],
    withType(expected, matched),
    withType(expected, to),
    site,
  );
  const [{ pattern: typedPattern, body: remainder }] = arms;
  if (isOptional(label) && !remainder.isPositional) {
    const { labels, endsInVariable } = parameterLabels(env, to);
    if (!endsInVariable && !labels.includes('')) {
      env.context.warn(typedPattern.location, 'unerasable-optional-argument', messages.unerasable());
    }
  }
  return {
    parameters: [
      { pattern: typedPattern, total, default: defaultValue, location: parameter.location },
      ...remainder.parameters,
    ],
    body: remainder.body,
    isPositional: label === '' || remainder.isPositional,
    type: instance(store, store.make(arrow(from, to, label), GENERIC)),
  };
}

function splitArrow(env: Env, expected: Type, label: Label, whole: Whole): { from: Type; to: Type } {
  const { store } = env;
  const split = (): { from: Type; to: Type } => {
    const head = expandHead(env, instance(store, expected));
    const { shape, level } = head;
    if (shape.kind === 'arrow' && shape.label === label) return shape;
    if (shape.kind === 'variable') {
      const content = store.variable(level);
      const from = isOptional(label) ? store.make(named(OPTION, [content]), level) : content;
      const fresh = arrow(from, store.variable(level), label);
      store.link(head, store.make(fresh, level));
      return fresh;
    }
    const { location } = whole.expression;
    if (shape.kind === 'arrow')
      fail(location, messages.wrongParameterLabel(label, shape.label, ...typeTexts(env, expected)));
    const isFirst = resolve(expected) === resolve(whole.expected);
    return fail(location, messages.unexpectedFunction(isFirst, ...typeTexts(env, whole.expected)));
  };
  return withGeneralStructure(store, keepsTypesApart(env), split, ({ from, to }) => [from, to]);
}

/** `(type a)`: the name is an abstract type inside, and a type variable in the result. */
function withAbstractType(env: Env, name: Name, work: (env: Env) => Remainder): Remainder {
  const { store } = env;
  const variable = store.make({ kind: 'variable', name: name.text.startsWith('_') ? undefined : name.text });
  return store.deeper(() => {
    const ident = store.ident(name.text, store.newScope());
    const remainder = work(
      env.add(typeItem(ident, { ...localType(name.location), usage: watchName(env, 'type', name) })),
    );
    const type = instance(store, detach(store, remainder.type));
    visitTypes([type], (node) => {
      if (node.shape.kind === 'named' && node.shape.path === ident) store.link(node, resolve(variable));
    });
    return { ...remainder, type };
  });
}
