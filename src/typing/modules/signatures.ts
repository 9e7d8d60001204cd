/** Module type expressions and signatures. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { ModuleTypeExpression, FunctorParameter as ParameterSyntax, SignatureItem } from '../../syntax/tree.ts';
import { alertsOf, withAttributes } from '../core/attributes.ts';
import { lookup, lookupStructure, nameText } from '../core/lookup.ts';
import { recoveryOf } from '../core/recovery.ts';
import { checkTypeDefinitions } from '../definitions/type-definitions.ts';
import type { Env } from '../environment/env.ts';
import { strengthen } from '../environment/strengthen.ts';
import {
  type FunctorParameter,
  type Item,
  type ModuleType,
  moduleItem,
  type Signature,
} from '../types/declarations.ts';
import { STDLIB } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import { freeVariables } from '../types/traversal.ts';
import { GENERIC } from '../types/types.ts';
import { checkModule, valueTypes } from './module-expressions.ts';
import { translateRecursiveSignatures } from './recursive-modules.ts';
import { addDefinitions, checkSharedItem } from './shared-items.ts';
import { SignatureBuilder } from './signature-builder.ts';
import type { CheckedItem } from './structures.ts';
import { applyConstraint, replacementFor } from './with-constraints.ts';

export function translateModuleType(env: Env, syntax: ModuleTypeExpression): ModuleType {
  return withAttributes(env.context, syntax.attributes, () => env.store.deeper(() => translate(env, syntax)));
}

function translate(env: Env, syntax: ModuleTypeExpression): ModuleType {
  switch (syntax.kind) {
    case 'path':
      return { kind: 'named', path: lookup(env, 'moduleType', syntax.name).path };
    case 'alias': {
      return { kind: 'alias', path: lookup(env, 'module', syntax.name).path };
    }
    case 'signature':
      return { kind: 'signature', items: translateSignature(env, syntax.items) };
    case 'functor': {
      const { parameter, inner } = translateParameter(env, syntax.parameter);
      return { kind: 'functor', parameter, result: translateModuleType(inner, syntax.result) };
    }
    case 'with': {
      const items = signatureOf(env, translateModuleType(env, syntax.type), syntax.type.location);
      const fresh = new Substitution(env.store).signature(items, env.store.newScope());
      return {
        kind: 'signature',
        items: syntax.constraints.reduce((sofar, each) => applyConstraint(env, sofar, each, syntax.location), fresh),
      };
    }
    case 'typeOf': {
      if (syntax.module.kind !== 'path') {
        const { type } = checkModule(env, syntax.module);
        const isWeak = freeVariables(valueTypes(type)).some(({ level }) => level !== GENERIC);
        return isWeak ? fail(syntax.module.location, messages.weakInModuleType()) : type;
      }
      const { path, declaration } = lookup(env, 'module', syntax.module.name);
      // In OCaml the library's modules are aliases, whose types keep their equations.
      if (path.kind === 'unit' && path.name.startsWith(`${STDLIB}.`))
        return strengthen(env, declaration.type, path, true);
      return declaration.type.kind === 'alias' ? env.expandModuleType(declaration.type) : declaration.type;
    }
  }
}

export function translateParameter(env: Env, syntax: ParameterSyntax): { parameter?: FunctorParameter; inner: Env } {
  if (!syntax.type) return { inner: env };
  const type = translateModuleType(env, syntax.type);
  const ident = env.store.ident(syntax.name.text, env.store.newScope());
  return {
    parameter: { ident, type },
    inner: env.add(moduleItem(ident, type, syntax.location), { unaliasable: true }),
  };
}

export function signatureOf(env: Env, type: ModuleType, location: Location): Signature {
  const expanded = env.expandModuleType(type);
  return expanded.kind === 'signature'
    ? expanded.items
    : fail(location, messages.notASignature(expanded.kind === 'functor'));
}

export function translateSignature(outer: Env, items: readonly SignatureItem[]): Signature {
  const { context, store } = outer;
  const builder = new SignatureBuilder();
  const local = new Substitution(store);
  let hasLocal = false;
  let env = outer;
  const check = (syntax: SignatureItem): CheckedItem => {
    if (syntax.kind === 'open') return { signature: [], env: env.open(lookupStructure(env, syntax.name)) };
    const signature = withAttributes(context, syntax.attributes, () => translateItem(env, syntax));
    return { signature, env: syntax.kind === 'type' ? addDefinitions(env, signature) : env.addAll(signature) };
  };
  context.withSettings(context.settings, () => {
    for (const syntax of items) {
      const { signature, env: after } = recoveryOf(context)?.signatureItem(env, syntax, check) ?? check(syntax);
      if (syntax.kind.endsWith('Substitution')) {
        hasLocal = true;
        for (const item of signature) replacementFor(local, local.item(item), [item.ident]);
      } else builder.add(signature, syntax.kind === 'include' ? 'included' : 'defined', syntax.location);
      env = after;
    }
  });
  return hasLocal ? local.signature(builder.finish(env)) : builder.finish(env);
}

function translateItem(env: Env, syntax: Exclude<SignatureItem, { kind: 'open' }>): Signature {
  const { store } = env;
  const { location } = syntax;
  switch (syntax.kind) {
    case 'module': {
      const { name, body, attributes } = syntax.binding;
      const declaration = { type: translateModuleType(env, body), location, alerts: alertsOf(attributes) };
      if (body.kind === 'alias' && declaration.type.kind === 'alias' && !env.isAliasable(declaration.type.path))
        fail(location, messages.cannotAlias(nameText(body.name)));
      const item: Item = {
        kind: 'module',
        ident: store.ident(name.text, store.newScope()),
        declaration,
        position: 'alone',
      };
      return name.text === '_' ? [] : [item];
    }
    case 'recursiveModules':
      return translateRecursiveSignatures(env, syntax.bindings).items;
    case 'include': {
      const items = signatureOf(env, translateModuleType(env, syntax.type), syntax.type.location);
      return new Substitution(store).signature(items, store.newScope());
    }
    case 'typeSubstitution':
      if (syntax.definitions.some(({ representation }) => representation.kind !== 'abstract'))
        fail(location, messages.substitutionNotAnAbbreviation());
      return checkTypeDefinitions(env, syntax.definitions, false);
    case 'moduleSubstitution': {
      const { path } = lookup(env, 'module', syntax.target);
      return [moduleItem(store.ident(syntax.name.text, store.newScope()), { kind: 'alias', path }, location)];
    }
    case 'moduleTypeSubstitution': {
      const declaration = { type: translateModuleType(env, syntax.type), location };
      return [{ kind: 'moduleType', ident: store.ident(syntax.name.text, store.newScope()), declaration }];
    }
    default:
      return checkSharedItem(env, syntax, true).signature;
  }
}
