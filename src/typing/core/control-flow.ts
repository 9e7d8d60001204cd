/** Conditionals, sequences, loops and assertions. */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { Expression, Range } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import type { TypedExpression, TypedRange } from '../typed-tree.ts';
import { expandHead, headShape } from '../types/expand.ts';
import { lowerLevel } from '../types/levels.ts';
import type { Path } from '../types/paths.ts';
import { BOOL, INT, UNIT } from '../types/predefined.ts';
import { GENERIC, isVariable } from '../types/types.ts';
import { check, conform, constantType, infer, type Syntax, typed } from './check-expression.ts';
import type { Expected } from './expected.ts';
import { bindVariables } from './variables.ts';

type Role = 'condition' | 'guard' | 'assertion' | 'bound' | 'missingElse';

export function checkAs(env: Env, expression: Expression, path: Path, role: Role): TypedExpression {
  const origin = { kind: role, location: expression.location };
  return check(env, expression, { type: constantType(env, path, GENERIC), origin });
}

export function checkIf(env: Env, expression: Syntax<'if'>, expected: Expected): TypedExpression {
  const condition = checkAs(env, expression.condition, BOOL, 'condition');
  if (!expression.ifFalse) {
    const ifTrue = checkAs(env, expression.ifTrue, UNIT, 'missingElse');
    return conform(typed({ kind: 'if', condition, ifTrue }, env, expression, ifTrue.type), expected);
  }
  const ifTrue = check(env, expression.ifTrue, expected);
  const ifFalse = conform(check(env, expression.ifFalse, expected), { type: ifTrue.type });
  return typed({ kind: 'if', condition, ifTrue, ifFalse }, env, expression, ifTrue.type);
}

export function checkSequence(env: Env, expression: Syntax<'sequence'>, expected: Expected): TypedExpression {
  const statements = expression.statements.map((statement) => checkStatement(env, statement));
  const result = check(env, expression.result, expected);
  return typed({ kind: 'sequence', statements, result }, env, expression, result.type);
}

function isConstructor(expression: TypedExpression, name: string): boolean {
  return expression.kind === 'construct' && expression.variant.name === name;
}

export function checkWhile(env: Env, expression: Syntax<'while'>): TypedExpression {
  const condition = checkAs(env, expression.condition, BOOL, 'condition');
  const body = checkStatement(env, expression.body);
  const type = isConstructor(condition, 'true') ? env.store.variable() : constantType(env, UNIT);
  return typed({ kind: 'while', condition, body }, env, expression, type);
}

export function checkRange(env: Env, { pattern, from, to, ascending }: Range): { range: TypedRange; inner: Env } {
  const bounds = { from: checkAs(env, from, INT, 'bound'), to: checkAs(env, to, INT, 'bound'), ascending };
  if (pattern.kind === 'any') return { range: bounds, inner: env };
  if (pattern.kind !== 'variable') fail(pattern.location, messages.badLoopIndex());
  const ident = env.store.ident(pattern.name.text);
  const variable = { ident, type: constantType(env, INT), location: pattern.location, kind: 'variable' } as const;
  return { range: { ...bounds, index: ident }, inner: bindVariables(env, [variable], () => 'unused-for-index') };
}

export function checkFor(env: Env, expression: Syntax<'for'>): TypedExpression {
  const { range, inner } = checkRange(env, expression);
  const body = checkStatement(inner, expression.body);
  return typed({ kind: 'for', ...range, body }, env, expression, constantType(env, UNIT));
}

export function checkAssert(env: Env, expression: Syntax<'assert'>): TypedExpression {
  const condition = checkAs(env, expression.condition, BOOL, 'assertion');
  const type = isConstructor(condition, 'false') ? env.store.variable() : constantType(env, UNIT);
  return typed({ kind: 'assert', condition, place: expression.place }, env, expression, type);
}

/** The expressions whose value an expression may end with. */
export function results(expression: TypedExpression): readonly TypedExpression[] {
  switch (expression.kind) {
    case 'let':
      return [expression.body];
    case 'sequence':
      return [expression.result];
    case 'if':
      return expression.ifFalse ? [expression.ifTrue, expression.ifFalse] : [];
    case 'match':
      return [...expression.arms.cases, ...expression.effects].map(({ body }) => body);
    case 'try':
      return [expression.body, ...[...expression.handlers, ...expression.effects].map(({ body }) => body)];
    default:
      return [];
  }
}

/** A statement may have any type, but one other than unit draws a warning. */
function checkStatement(env: Env, expression: Expression): TypedExpression {
  const { store } = env;
  const statement = store.deeper(() => infer(env, expression));
  const head = expandHead(env, statement.type);
  if (isVariable(head) && head.level > store.level) {
    let last = statement;
    while (results(last).length > 0) last = results(last)[0];
    if (last.kind !== 'while')
      env.context.warn(last.bareLocation ?? last.location, 'nonreturning-statement', messages.neverReturns());
  }
  if (env.context.settings.strictSequence) conform(statement, { type: constantType(env, UNIT) });
  else warnIfDiscarded(statement, true);
  lowerLevel(env, statement.type, store.level);
  return statement;
}

/** Warns when a discarded value is a partial application, or, for a statement, anything but unit. */
export function warnIfDiscarded(expression: TypedExpression, isStatement: boolean): void {
  const { env } = expression;
  const { context } = env;
  const warnNonUnit = (part: TypedExpression): void => {
    let last = part;
    while (!last.annotated && (last.kind === 'let' || last.kind === 'sequence')) last = results(last)[0];
    const isComparison =
      last.kind === 'apply' && last.callee.kind === 'variable' && last.callee.primitive?.names[0] === '%equal';
    if (isStatement) context.warn(last.location, 'non-unit-statement', messages.nonUnitStatement(isComparison));
  };
  const warnPartial = (part: TypedExpression): void => {
    if (part.annotated) warnNonUnit(expression);
    else if (part.kind === 'apply')
      context.warn(part.bareLocation ?? part.location, 'ignored-partial-application', messages.partialApplication());
    else if (results(part).length > 0) results(part).forEach(warnPartial);
    else warnNonUnit(expression);
  };
  const run = (): void => {
    const shape = headShape(env, expression.type);
    if (shape.kind === 'arrow') warnPartial(expression);
    else if (shape.kind !== 'variable' && !(shape.kind === 'named' && shape.path === UNIT)) warnNonUnit(expression);
  };
  if (isVariable(expandHead(env, expression.type))) context.delay(run);
  else run();
}
