/** The items that are written and checked alike in structures and signatures. */
import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { SharedItem, TypeExpression } from '../../syntax/tree.ts';
import { translateValueType } from '../core/annotations.ts';
import { alertsOf, applyAttribute } from '../core/attributes.ts';
import { type CheckedExtension, checkException, checkTypeExtension } from '../definitions/extensions.ts';
import { checkTypeDefinitions } from '../definitions/type-definitions.ts';
import type { Env } from '../environment/env.ts';
import type { TypedItem } from '../typed-tree.ts';
import type { Signature } from '../types/declarations.ts';
import { translateModuleType } from './signatures.ts';

function arityOf(type: TypeExpression): number {
  if (type.kind === 'poly') return arityOf(type.body);
  return type.kind === 'arrow' ? 1 + arityOf(type.to) : 0;
}

function extensions(env: Env, checked: readonly CheckedExtension[]): { signature: Signature; item: TypedItem } {
  const constructors = checked.map(({ item, original }) => ({ ident: item.ident, original }));
  return { signature: checked.map(({ item }) => item), item: { kind: 'extensions', constructors, env } };
}

/** Of the types defined together, the first has the last word on a constructor or field that they share. */
export function addDefinitions(env: Env, signature: Signature): Env {
  return env.addAll(signature[0]?.kind === 'type' ? signature.toReversed() : signature);
}

export function checkSharedItem(
  env: Env,
  syntax: SharedItem,
  inSignature: boolean,
): { signature: Signature; item?: TypedItem } {
  const { store, context } = env;
  const { location } = syntax;
  const alerts = alertsOf(syntax.attributes);
  switch (syntax.kind) {
    case 'value': {
      const type = translateValueType(env, syntax.type);
      const ident = store.ident(syntax.name.text);
      const primitive =
        syntax.primitives.length > 0 ? { names: syntax.primitives, arity: arityOf(syntax.type) } : undefined;
      if (!primitive && !inSignature) fail(location, messages.valueOutsideSignature());
      if (primitive?.arity === 0 && !primitive.names[0].startsWith('%'))
        fail(syntax.type.location, messages.externalNotAFunction());
      const value = { kind: 'variable', path: ident, primitive, type, location, env } as const;
      const declaration = { type, primitive, location, alerts };
      return { signature: [{ kind: 'value', ident, declaration }], item: { kind: 'external', ident, value } };
    }
    case 'type':
      return { signature: checkTypeDefinitions(env, syntax.definitions, syntax.recursive) };
    case 'typeExtension':
      return extensions(env, checkTypeExtension(env, syntax, inSignature));
    case 'exception': {
      const { item, original } = checkException(env, syntax.definition);
      const declaration = { ...item.declaration, location, alerts: alerts ?? item.declaration.alerts };
      return extensions(env, [{ item: { ...item, declaration }, original }]);
    }
    case 'moduleType': {
      const type = syntax.type && translateModuleType(env, syntax.type);
      const ident = store.ident(syntax.name.text, store.newScope());
      return { signature: [{ kind: 'moduleType', ident, declaration: { type, location, alerts } }] };
    }
    case 'attribute':
      context.settings = applyAttribute(context, context.settings, syntax.attribute);
      return { signature: [] };
  }
}
