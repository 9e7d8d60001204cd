/** Module type expressions and signatures. */
import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { ModuleTypeExpression, FunctorParameter as ParameterSyntax, SignatureItem } from '../../syntax/tree.ts';
import { alertsOf, withAttributes } from '../core/attributes.ts';
import { checkTypeDefinitions } from '../definitions/type-definitions.ts';
import type { Env } from '../environment/env.ts';
import { lookup, lookupStructure, nameText } from '../environment/lookup.ts';
import {
  type FunctorParameter,
  type Item,
  type ModuleType,
  moduleItem,
  type Signature,
} from '../types/declarations.ts';
import { STDLIB } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import { checkModule } from './module-expressions.ts';
import { translateRecursiveSignatures } from './recursive-modules.ts';
import { checkSharedItem } from './shared-items.ts';
import { SignatureBuilder } from './signature-builder.ts';
import { strengthen } from './strengthen.ts';
import { applyConstraint, replacementFor } from './with-constraints.ts';

export function translateModuleType(env: Env, syntax: ModuleTypeExpression): ModuleType {
  return withAttributes(env.context, syntax.attributes, () => env.store.deeper(() => translate(env, syntax)));
}

function translate(env: Env, syntax: ModuleTypeExpression): ModuleType {
  switch (syntax.kind) {
    case 'path':
      return { kind: 'named', path: lookup(env, 'moduleType', syntax.name).path };
    case 'alias': {
      const { path } = lookup(env, 'module', syntax.name);
      if (!env.isAliasable(path)) fail(syntax.location, messages.cannotAlias(nameText(syntax.name)));
      return { kind: 'alias', path };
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
      if (syntax.module.kind !== 'path') return checkModule(env, syntax.module).type;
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
  context.withSettings(context.settings, () => {
    for (const syntax of items) {
      if (syntax.kind === 'open') {
        env = env.open(lookupStructure(env, syntax.name));
        continue;
      }
      const signature = withAttributes(context, syntax.attributes, () => translateItem(env, syntax));
      if (syntax.kind.endsWith('Substitution')) {
        hasLocal = true;
        for (const item of signature) replacementFor(local, local.item(item), [item.ident]);
      } else builder.add(signature, syntax.kind === 'include' ? 'included' : 'defined', syntax.location);
      env = env.addAll(signature);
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
