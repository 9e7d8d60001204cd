/** Arguments of functions and constructors. Here a function may lose its optional parameters to fit. */

import * as messages from '../../diagnostics/messages/applications.ts';
import type { Expression } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import type { TypedArgument, TypedExpression } from '../typed-tree.ts';
import { instance } from '../types/copy.ts';
import { headShape, parameterLabels } from '../types/expand.ts';
import { OPTION } from '../types/predefined.ts';
import { isOptional, isVariable, named, type Type } from '../types/types.ts';
import { check, conform, infer, type Position, typed } from './check-expression.ts';
import { type Expected, expandable, isPrincipal, principally, withType } from './expected.ts';
import { nameText } from './lookup.ts';

/** Whether an expression's type owes nothing to what is expected of it. */
export function isInferred(expression: Expression): boolean {
  switch (expression.kind) {
    case 'identifier':
    case 'apply':
    case 'field':
    case 'annotated':
      return true;
    case 'sequence':
      return isInferred(expression.result);
    case 'letItem':
      return expression.item.kind === 'open' && isInferred(expression.body);
    case 'if':
      return expression.ifFalse !== undefined && isInferred(expression.ifTrue) && isInferred(expression.ifFalse);
    default:
      return false;
  }
}

/** `actual` is the instance of the expected type that the argument finally has. */
export function checkArgument(
  env: Env,
  expression: Expression,
  expected: Expected,
  actual: Type,
  position?: Position,
): TypedExpression {
  const mayDrop = isInferred(expression) && !isVariable(expected.type);
  const wanted = mayDrop ? env.store.tentatively(() => plainFunction(env, expected.type)) : undefined;
  if (!wanted) return conform(check(env, expression, expected, position), withType(expected, actual));

  const inferred = principally(env, () => infer(env, expression));
  const value = { ...inferred, type: instance(env.store, inferred.type) };
  const { labels, endsInVariable } = parameterLabels(env, value.type);
  const count = labels.findIndex((label) => !isOptional(label));
  const dropped = count < 0 ? labels : labels.slice(0, count);
  const isSimple = labels[count] === '' && !endsInVariable && labels.slice(count).every((label) => label === '');
  const canDrop =
    dropped.length > 0 && (count < 0 ? endsInVariable : labels[count] === '') && (isSimple || wanted.isSimple);
  const subject = {
    kind: 'expression',
    name: expression.kind === 'identifier' ? nameText(expression.name) : undefined,
  } as const;
  const result = conform(canDrop ? dropOptionalParameters(env, value) : value, withType(expected, actual), subject);
  if (canDrop) {
    env.context.warn(value.location, 'eliminated-optional-arguments', messages.eliminated(dropped));
    if (!isPrincipal(env, expected.type) || !isPrincipal(env, inferred.type)) {
      env.context.warn(
        value.location,
        'non-principal-labels',
        messages.labelsNotPrincipal('dropping an optional parameter'),
      );
    }
  }
  return result;
}

/** Set if the type is a function whose first parameter has no label. It is simple if none of the others has. */
function plainFunction(env: Env, type: Type): { isSimple: boolean } | undefined {
  const shape = headShape(env, expandable(env, type));
  if (shape.kind !== 'arrow' || shape.label !== '') return undefined;
  const { labels, endsInVariable } = parameterLabels(env, shape.to);
  return { isSimple: !endsInVariable && labels.every((label) => label === '') };
}

/** `Some value`, or `None`, whatever those names mean in scope. */
export function optionOf(env: Env, place: Pick<Expression, 'location'>, value?: TypedExpression): TypedExpression {
  const [none, some] = env.typeAt(OPTION)?.constructors ?? [];
  const type = env.store.make(named(OPTION, [value?.type ?? env.store.variable()]));
  return typed({ kind: 'construct', variant: value ? some : none, args: value ? [value] : [] }, env, place, type);
}

/** The function with `None` for each optional parameter that it starts with. */
export function dropOptionalParameters(env: Env, callee: TypedExpression): TypedExpression {
  const args: TypedArgument[] = [];
  let { type } = callee;
  for (
    let shape = headShape(env, type);
    shape.kind === 'arrow' && isOptional(shape.label);
    shape = headShape(env, type)
  ) {
    args.push({ value: optionOf(env, callee), optional: true });
    type = shape.to;
  }
  return args.length === 0 ? callee : typed({ kind: 'apply', callee, args: [...args, {}] }, env, callee, type);
}
