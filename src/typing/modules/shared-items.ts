/** The items that are written and checked alike in structures and signatures. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { SharedItem, TypeExpression } from '../../syntax/tree.ts';
import { translateValueType } from '../core/annotations.ts';
import { alertsOf, applyAttribute } from '../core/attributes.ts';
import { watchName } from '../core/usage.ts';
import { type CheckedExtension, checkException, checkTypeExtension } from '../definitions/extensions.ts';
import { checkTypeDefinitions, isUnboxable } from '../definitions/type-definitions.ts';
import type { Env } from '../environment/env.ts';
import { printedPath } from '../printing/names.ts';
import type { TypedItem } from '../typed-tree.ts';
import type { Signature } from '../types/declarations.ts';
import { expandHead } from '../types/expand.ts';
import { resolve, shapeOf, type Type } from '../types/types.ts';
import { translateModuleType } from './signatures.ts';

function arityOf(type: TypeExpression): number {
  if (type.kind === 'poly') return arityOf(type.body);
  return type.kind === 'arrow' ? 1 + arityOf(type.to) : 0;
}

/** A primitive relies on the storage of its arguments, which for some types is up to a compiler's flag. */
function warnOfUnboxable(env: Env, type: Type, location: Location): void {
  const names = new Set<string>();
  const note = (part: Type): void => {
    const shape = shapeOf(expandHead(env, part, true));
    const declaration = shape.kind === 'named' && env.typeAt(shape.path)?.declaration;
    if (declaration && declaration.unboxed === undefined && isUnboxable(declaration.representation))
      names.add(printedPath(env, 'type', shape.path));
  };
  let rest = resolve(type);
  for (; rest.shape.kind === 'arrow'; rest = resolve(rest.shape.to)) note(rest.shape.from);
  note(rest);
  for (const name of names)
    env.context.warn(location, 'unboxable-type-in-prim-decl', messages.unboxableInExternal(name));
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
      if (primitive) warnOfUnboxable(env, type, location);
      const declaration = {
        type,
        primitive,
        location,
        alerts,
        usage: watchName(env, 'value', { ...syntax.name, location }),
      };
      return { signature: [{ kind: 'value', ident, declaration }], item: { kind: 'external', ident, value } };
    }
    case 'type':
      return { signature: checkTypeDefinitions(env, syntax.definitions, syntax.recursive) };
    case 'typeExtension':
      return extensions(env, checkTypeExtension(env, syntax, inSignature));
    case 'exception': {
      const { item, original } = checkException(env, syntax.definition, inSignature);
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
