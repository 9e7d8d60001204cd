/**
 * The bidirectional core. `check` hands the expected type to the forms that can use it; the others work out their
 * own type and `conform` it to what is expected. `infer` is `check` against a new variable.
 */

import { CompileError, fail } from '../../diagnostics/diagnostic.ts';
import type { Subject } from '../../diagnostics/messages/clashes.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { Expression, LongName } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { checkLiteral } from '../literals/check-literal.ts';
import { checkComprehension } from '../literals/comprehensions.ts';
import { checkPack } from '../modules/package-types.ts';
import type { ExpressionForm, TypedExpression } from '../typed-tree.ts';
import { genericInstance, instance, MAX_TYPE_SIZE, TypeTooLarge } from '../types/copy.ts';
import { argumentsIfNamed } from '../types/expand.ts';
import type { Path } from '../types/paths.ts';
import { FORMAT, LAZY } from '../types/predefined.ts';
import { detach } from '../types/substitution.ts';
import { GENERIC, named, type Shape, shapeOf, type Type, tuple } from '../types/types.ts';
import { rejectRepeatedLabels } from './annotations.ts';
import { checkApplication } from './application.ts';
import { withAttributes } from './attributes.ts';
import { checkLetOperator } from './binding-operators.ts';
import { checkMatch, checkTry } from './cases.ts';
import { checkAnnotated } from './coercions.ts';
import { CONSTANT_TYPES, checkConstant } from './constants.ts';
import { checkConstruct, checkExtensionConstructor, checkTag } from './constructors.ts';
import { checkAssert, checkFor, checkIf, checkSequence, checkWhile } from './control-flow.ts';
import { type Expected, expandable, isPrincipal, withType } from './expected.ts';
import { formatType } from './formats.ts';
import { checkFunction } from './functions.ts';
import { checkLet, checkLetItem } from './let-bindings.ts';
import { lastName, lookup, nameText } from './lookup.ts';
import { observerOf } from './observer.ts';
import { checkAtomicLocation, checkField, checkRecord, checkSetField } from './records.ts';
import { recoveryOf } from './recovery.ts';
import { unifyOrBlame } from './type-errors.ts';
import { rejectReservedOperator } from './variables.ts';

export type Syntax<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

/** What the place of an expression allows, beyond its type. */
export interface Position {
  /** A variable that names an inline record may stand only where its fields are read, or under its constructor. */
  readonly allowsInlineRecord?: boolean;
  /** It is directly a function's argument. */
  readonly isArgument?: boolean;
  /** It is the array in an access that this function performs. */
  readonly access?: 'get' | 'set' | 'write';
}

/** Deeper, the garbage collector would spend its time scanning the stack. */
const MAX_NESTING = 50_000;

export function infer(env: Env, expression: Expression, position?: Position): TypedExpression {
  return check(env, expression, { type: env.store.variable() }, position);
}

export function check(env: Env, expression: Expression, expected: Expected, position: Position = {}): TypedExpression {
  const { context } = env;
  if (context.nesting >= MAX_NESTING) fail(expression.location, messages.nestedTooDeeply(MAX_NESTING));
  context.nesting++;
  try {
    const checked = expression.attributes
      ? withAttributes(context, expression.attributes, () => dispatch(env, expression, expected, position))
      : dispatch(env, expression, expected, position);
    observerOf(context)?.expression?.(env, expression, checked);
    return checked;
  } catch (error) {
    if (error instanceof TypeTooLarge) fail(expression.location, messages.typeTooLarge(MAX_TYPE_SIZE));
    const recovery = recoveryOf(context);
    if (recovery && error instanceof CompileError) return recovery.expression(error, env, expression, expected);
    throw error;
  } finally {
    context.nesting--;
  }
}

export function typed(form: ExpressionForm, env: Env, { location }: Pick<Expression, 'location'>, type: Type) {
  return Object.assign(form, { env, location, type }) as TypedExpression;
}

/** Requires an expression, whose type is now known, to have the expected type. */
export function conform(expression: TypedExpression, expected: Expected, subject?: Subject): TypedExpression {
  const { env, location, type } = expression;
  const blame = { location, subject: subject ?? { kind: 'expression' }, origin: expected.origin };
  unifyOrBlame(env, type, instance(env.store, expected.type), blame);
  return expression;
}

/** Requires the expected type to have a shape. The shape's generic variables become its principally known parts. */
export function requireShape(env: Env, shape: Shape, { location }: Expression, expected: Expected): void {
  const blame = { location, subject: { kind: 'expression' } as const, origin: expected.origin };
  unifyOrBlame(env, env.store.make(shape, GENERIC), genericInstance(env.store, expected.type), blame);
}

export function constantType(env: Env, path: Path, level = env.store.level): Type {
  return env.store.make(named(path), level);
}

export function inferVariable(env: Env, name: LongName, place: Pick<Expression, 'location'> = name): TypedExpression {
  rejectReservedOperator(lastName(name), name.location);
  const { path, declaration } = lookup(env, 'value', name);
  // In a GADT branch, each use of an outer variable may lean on the equations without tainting the variable itself.
  const isDetached = env.isOutsideGadtBranch(path) && !env.context.settings.principal;
  const type = instance(env.store, isDetached ? detach(env.store, declaration.type) : declaration.type);
  return typed(
    { kind: 'variable', path, primitive: declaration.primitive, declaredType: declaration.type },
    env,
    place,
    type,
  );
}

export function isInlineRecord(type: Type): boolean {
  const shape = shapeOf(type);
  return shape.kind === 'named' && shape.path.kind === 'inline';
}

function dispatch(env: Env, expression: Expression, expected: Expected, position: Position): TypedExpression {
  const { store } = env;
  switch (expression.kind) {
    case 'identifier': {
      const variable = inferVariable(env, expression.name, expression);
      if (!position.allowsInlineRecord && isInlineRecord(variable.type)) {
        fail(expression.location, messages.inlineRecordEscapes());
      }
      return conform(variable, expected, {
        kind: 'expression',
        name: nameText(expression.name),
        access: position.access,
      });
    }
    case 'constant': {
      const constant = checkConstant(expression.constant, expression.location);
      const isFormat = constant.kind === 'string' && argumentsIfNamed(env, expandable(env, expected.type), FORMAT);
      if (isFormat && !isPrincipal(env, expected.type))
        env.context.warn(expression.location, 'not-principal', messages.formatNotPrincipal());
      const type = isFormat
        ? formatType(env, constant.value, expression.location)
        : constantType(env, CONSTANT_TYPES[constant.kind]);
      const spelling = constant.kind === 'int' ? String(constant.value) : undefined;
      const value = typed({ kind: 'constant', constant }, env, expression, type);
      return conform(value, expected, { kind: 'expression', constant: spelling });
    }
    case 'tuple': {
      const { components } = expression;
      rejectRepeatedLabels(components, expression.location);
      const labels = components.map(({ label }) => label);
      const parts = components.map(() => store.variable(GENERIC));
      requireShape(env, tuple(parts, labels), expression, expected);
      const items = components.map(({ item }, index) => check(env, item, withType(expected, parts[index])));
      const types = items.map(({ type }) => type);
      return typed({ kind: 'tuple', items }, env, expression, store.make(tuple(types, labels)));
    }
    case 'lazy': {
      const content = store.variable(GENERIC);
      requireShape(env, named(LAZY, [content]), expression, expected);
      const body = check(env, expression.body, withType(expected, content));
      return typed({ kind: 'lazy', body }, env, expression, instance(store, expected.type));
    }
    case 'unreachable':
      return typed({ kind: 'unreachable' }, env, expression, instance(store, expected.type));
    case 'let':
      return checkLet(env, expression, expected);
    case 'letItem':
      return checkLetItem(env, expression, expected);
    case 'letOperator':
      return conform(checkLetOperator(env, expression), expected);
    case 'fun':
    case 'function':
      return checkFunction(env, expression, expected);
    case 'apply':
      return conform(checkApplication(env, expression), expected, { kind: 'expression', access: position.access });
    case 'match':
      return checkMatch(env, expression, expected);
    case 'try':
      return checkTry(env, expression, expected);
    case 'construct':
      return checkConstruct(env, expression, expected, position);
    case 'variant':
      return checkTag(env, expression, expected);
    case 'list':
    case 'array':
      return checkLiteral(env, expression, expected, position);
    case 'comprehension':
      return checkComprehension(env, expression, expected, position);
    case 'record':
      return checkRecord(env, expression, expected, position);
    case 'field':
      return conform(checkField(env, expression), expected, { kind: 'expression', access: position.access });
    case 'setField':
      return conform(checkSetField(env, expression), expected);
    case 'if':
      return checkIf(env, expression, expected);
    case 'sequence':
      return checkSequence(env, expression, expected);
    case 'while':
      return conform(checkWhile(env, expression), expected);
    case 'for':
      return conform(checkFor(env, expression), expected);
    case 'assert':
      return conform(checkAssert(env, expression), expected);
    case 'annotated':
      return conform(checkAnnotated(env, expression), expected, { kind: 'expression', access: position.access });
    case 'extensionConstructor':
      return conform(checkExtensionConstructor(env, expression), expected);
    case 'atomicLocation':
      return conform(checkAtomicLocation(env, expression), expected);
    case 'pack':
      return checkPack(env, expression, expected);
  }
}
