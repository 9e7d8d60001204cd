/** The parts that type, exception and extension definitions share: parameters, constructors and fields. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { reservedVariable } from '../../diagnostics/messages/annotations.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { ConstructorDefinition, FieldDefinition, TypeParameter } from '../../syntax/tree.ts';
import { translateScheme, translateType, type VariablePolicy } from '../core/annotations.ts';
import { alertsOf, findAttribute, hasAttribute, withAttributes } from '../core/attributes.ts';
import { typeTexts } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { ConstructorDeclaration, FieldDeclaration } from '../types/declarations.ts';
import { sameTypePath } from '../types/expand.ts';
import type { Path } from '../types/paths.ts';
import { shapeOf, type Type } from '../types/types.ts';

/** Runs `work` one level deeper, with the parameters as the only type variables in scope. */
export function withParameters<Result>(
  env: Env,
  syntax: readonly TypeParameter[],
  work: (parameters: Type[]) => Result,
): Result {
  const { store, context } = env;
  return context.withFreshTypeVariables(() =>
    store.deeper(() => {
      const { names } = context.typeVariables;
      const parameters = syntax.map(({ name, location }) => {
        if (name !== undefined && names.has(name)) fail(location, messages.repeatedParameter(name));
        if (name?.startsWith('_')) fail(location, reservedVariable(name));
        const variable = store.make({ kind: 'variable', name: name ?? '_' });
        if (name !== undefined) names.set(name, variable);
        return variable;
      });
      return work(parameters);
    }),
  );
}

export function translateFields(
  env: Env,
  fields: readonly FieldDefinition[],
  policy: VariablePolicy,
): FieldDeclaration[] {
  const seen = new Set<string>();
  return fields.map(({ name, mutable, type, location, attributes }) => {
    if (seen.has(name.text)) fail(name.location, messages.repeatedMember('field', name.text));
    seen.add(name.text);
    const atomic = hasAttribute(attributes, 'atomic') || undefined;
    if (atomic && !mutable) fail(location, messages.atomicNotMutable(name.text));
    const { quantified, body } = withAttributes(env.context, attributes, () => translateScheme(env, type, policy));
    const deprecation = findAttribute(attributes, 'deprecated_mutable');
    const writingDeprecated = deprecation && (deprecation.text ?? '');
    return {
      name: name.text,
      mutable,
      atomic,
      writingDeprecated,
      quantified,
      type: body,
      location,
      alerts: alertsOf(attributes),
    };
  });
}

/** Call it inside `withParameters`. */
export function translateConstructor(env: Env, syntax: ConstructorDefinition, typePath: Path): ConstructorDeclaration {
  return withAttributes(env.context, syntax.attributes, () => constructorDeclaration(env, syntax, typePath));
}

function constructorDeclaration(env: Env, syntax: ConstructorDefinition, typePath: Path): ConstructorDeclaration {
  const { store, context } = env;
  const translate = (policy: VariablePolicy): ConstructorDeclaration => ({
    name: syntax.name.text,
    args: syntax.args.map((argument) => translateType(env, argument, policy)),
    fields: syntax.fields && translateFields(env, syntax.fields, policy),
    result: syntax.result && translateType(env, syntax.result, policy),
    location: syntax.location,
    alerts: alertsOf(syntax.attributes),
    fragile: hasAttribute(syntax.attributes, 'warn_on_literal_pattern') || undefined,
  });
  if (!syntax.result) return translate('closed');

  // A GADT constructor has variables of its own.
  const declared = store.atLevel(store.level - 1, () =>
    withParameters(env, [], () => {
      for (const { text } of syntax.variables ?? [])
        context.typeVariables.names.set(text, store.make({ kind: 'variable', name: text }));
      return translate(syntax.variables ? 'closed' : 'open');
    }),
  );
  const result = declared.result && shapeOf(declared.result);
  if (declared.result && !(result?.kind === 'named' && sameTypePath(env, result.path, typePath))) {
    fail(syntax.result.location, messages.wrongConstructorResult(...typeTexts(env, declared.result)));
  }
  return declared;
}
