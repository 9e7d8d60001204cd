/** Constructors and polymorphic variant tags. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { notAnExtension } from '../../diagnostics/messages/definitions.ts';
import * as messages from '../../diagnostics/messages/expressions.ts';
import type { Expression } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { checkLiteral } from '../literals/check-literal.ts';
import { isLiteral } from '../literals/list-rule.ts';
import { rowOf } from '../patterns/variant-patterns.ts';
import type { TypedExpression } from '../typed-tree.ts';
import { instance, instantiator } from '../types/copy.ts';
import { withGeneralStructure } from '../types/levels.ts';
import { EXTENSION_CONSTRUCTOR } from '../types/predefined.ts';
import type { RowField, Type } from '../types/types.ts';
import { checkArgument } from './arguments.ts';
import { conform, constantType, infer, isInlineRecord, type Position, type Syntax, typed } from './check-expression.ts';
import { chooseConstructor, knownType } from './disambiguation.ts';
import { constructorOrigin, type Expected, expandable, keepsTypesApart, withType } from './expected.ts';
import { lookup, nameText } from './lookup.ts';
import { typeTexts, unifyOrBlame } from './type-errors.ts';

export function checkConstruct(
  env: Env,
  syntax: Syntax<'construct'>,
  expected: Expected,
  position: Position,
): TypedExpression {
  const { store } = env;
  const { name, location } = syntax;
  if (name.kind === 'name' && name.name === '[]' && !syntax.argument && isLiteral(env, expected, position)) {
    return checkLiteral(env, { kind: 'list', elements: [], location }, expected, position);
  }
  const variant = chooseConstructor(env, name, knownType(env, 'constructor', expected.type, location));
  const written = argumentsOf(syntax.argument, variant.args.length);
  if (written.length !== variant.args.length) {
    fail(location, messages.constructorArity(nameText(name), variant.args.length, written.length));
  }
  const apart = keepsTypesApart(env);
  const fit = (): Type[] => {
    const copy = () => [variant.result, ...variant.args].map(instantiator(store));
    const types = withGeneralStructure(store, apart, copy, (copies) => copies);
    const subject = { kind: 'expression', constructorName: written.length === 0 ? nameText(name) : undefined } as const;
    unifyOrBlame(env, instance(store, types[0]), instance(store, expected.type), {
      location,
      subject,
      origin: expected.origin,
    });
    return types;
  };
  const [result, ...known] = withGeneralStructure(store, apart, fit, (types) => types);
  const copy = instantiator(store);
  const type = copy(result);
  const actual = known.map(copy);

  const allowsInlineRecord = variant.declaration.fields !== undefined;
  if (allowsInlineRecord && !isRecordInPlace(written[0])) fail(location, messages.inlineRecordExpected());
  const origin = constructorOrigin(variant, name.location, expected);
  const args = written.map((item, at) =>
    checkArgument(env, item, { type: known[at], origin }, actual[at], { allowsInlineRecord }),
  );
  if (allowsInlineRecord && !isInlineRecord(args[0].type)) fail(location, messages.inlineRecordExpected());
  if (variant.isPrivate) fail(location, messages.privateType(...typeTexts(env, type)));
  return typed({ kind: 'construct', variant, args }, env, syntax, type);
}

/** At run time, the constructor's slot. */
export function checkExtensionConstructor(env: Env, syntax: Syntax<'extensionConstructor'>): TypedExpression {
  const { tag } = lookup(env, 'constructor', syntax.name, 'build');
  if (tag.kind !== 'extension') fail(syntax.name.location, notAnExtension(nameText(syntax.name)));
  return typed({ kind: 'variable', path: tag.path }, env, syntax, constantType(env, EXTENSION_CONSTRUCTOR));
}

function argumentsOf(argument: Expression | undefined, arity: number): readonly Expression[] {
  if (!argument) return [];
  if (argument.kind !== 'tuple' || arity < 2) return [argument];
  if (argument.components.some(({ label }) => label)) fail(argument.location, messages.labelledConstructorArguments());
  return argument.components.map(({ item }) => item);
}

function isRecordInPlace(expression: Expression): boolean {
  return (
    expression.kind === 'identifier' ||
    (expression.kind === 'record' && (expression.base?.kind ?? 'identifier') === 'identifier')
  );
}

/** The expected type reaches the argument only when it certainly has the tag. */
export function checkTag(env: Env, syntax: Syntax<'variant'>, expected: Expected): TypedExpression {
  const { store } = env;
  const { tag } = syntax;
  const type = instance(store, expected.type);
  const [known, actual] = [expandable(env, expected.type), type].map((each) => {
    const field = syntax.argument && rowOf(env, each)?.fields.get(tag);
    return field?.kind === 'present' ? field.argument : undefined;
  });
  if (syntax.argument && known && actual) {
    const argument = checkArgument(env, syntax.argument, withType(expected, known), actual);
    return typed({ kind: 'tag', tag, argument }, env, syntax, type);
  }
  const argument = syntax.argument && infer(env, syntax.argument);
  const field: RowField = { kind: 'present', argument: argument?.type };
  const row = { fields: new Map([[tag, field]]), more: store.variable(), closed: false };
  return conform(typed({ kind: 'tag', tag, argument }, env, syntax, store.make({ kind: 'variant', row })), expected);
}
