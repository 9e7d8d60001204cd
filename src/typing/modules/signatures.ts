/** Module type expressions and signatures. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type {
  ModuleExpression,
  ModuleTypeExpression,
  FunctorParameter as ParameterSyntax,
  SignatureItem,
} from '../../syntax/tree.ts';
import { alertsOf, hasAttribute, withAttributes } from '../core/attributes.ts';
import { lookup, nameText } from '../core/lookup.ts';
import { warnOfMisplacedAttributes } from '../core/misplaced-attributes.ts';
import { openModule } from '../core/opens.ts';
import { recoveryOf } from '../core/recovery.ts';
import { watchName } from '../core/usage.ts';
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
import { type Ident, pathText, STDLIB } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import { freeVariables } from '../types/traversal.ts';
import { GENERIC } from '../types/types.ts';
import { withoutAliases } from './aliases.ts';
import { checkModule, valueTypes } from './module-expressions.ts';
import { translateRecursiveSignatures } from './recursive-modules.ts';
import { addDefinitions, checkSharedItem } from './shared-items.ts';
import { SignatureBuilder } from './signature-builder.ts';
import type { CheckedItem } from './structures.ts';
import { checkRecursiveSignatures } from './well-formed.ts';
import { applyConstraints, replacementFor } from './with-constraints.ts';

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
      const { parameter, inner } = translateParameter(env, syntax.parameter, 'functor parameter');
      return { kind: 'functor', parameter, result: translateModuleType(inner, syntax.result) };
    }
    case 'with': {
      const items = signatureOf(env, translateModuleType(env, syntax.type), syntax.type.location);
      const fresh = new Substitution(env.store).signature(items, env.store.newScope());
      const type: ModuleType = {
        kind: 'signature',
        items: applyConstraints(env, fresh, syntax.constraints, syntax.location),
      };
      checkRecursiveSignatures(env, type, syntax.location);
      return type;
    }
    case 'typeOf': {
      const type = typeOfModule(env, syntax.module);
      if (freeVariables(valueTypes(type)).some(({ level }) => level !== GENERIC))
        fail(syntax.module.location, messages.weakInModuleType());
      const attributes = [...(syntax.attributes ?? []), ...(syntax.module.attributes ?? [])];
      return hasAttribute(attributes, 'remove_aliases') ? withoutAliases(env, type, () => false) : type;
    }
  }
}

function typeOfModule(env: Env, syntax: ModuleExpression): ModuleType {
  if (syntax.kind !== 'path') return checkModule(env, syntax).type;
  const { path, declaration, isOutline } = lookup(env, 'module', syntax.name);
  if (isOutline) fail(syntax.location, messages.ownModuleType(nameText(syntax.name)));
  // In OCaml the library's modules are aliases, whose types keep their equations.
  const isAlias = declaration.type.kind === 'alias' || (path.kind === 'unit' && path.name.startsWith(`${STDLIB}.`));
  if (!isAlias) return declaration.type;
  const target = env.canonicalModule(path);
  return strengthen(env, env.typeOfModule(target), target, false);
}

/** `what` is the word for the parameter if it is unused. */
export function translateParameter(
  env: Env,
  syntax: ParameterSyntax,
  what: 'module' | 'functor parameter',
): { parameter?: FunctorParameter; inner: Env } {
  if (!syntax.type) return { inner: env };
  // A parameter has no aliases of its own parts, since an argument's need not be one module.
  const type = withoutAliases(env, translateModuleType(env, syntax.type), (path) => env.moduleAt(path) !== undefined);
  const ident = env.store.ident(syntax.name.text, env.store.newScope());
  const item = moduleItem(ident, type, syntax.location, watchName(env, what, syntax.name));
  return { parameter: { ident, type }, inner: env.add(item, { unaliasable: true }) };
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
  const wasInSignature = context.inSignature;
  // A local substitution applies to each item as it comes, so that its definition may mention earlier ones.
  const broken = new Map<Ident, () => never>();
  const substituted = (signature: Signature, location: Location): Signature =>
    hasLocal
      ? signature.map((item) => {
          const rewritten = local.item(item);
          const path = local.brokenPackage;
          if (path) broken.set(item.ident, () => fail(location, messages.breaksPackage(pathText(path))));
          local.brokenPackage = undefined;
          return rewritten;
        })
      : signature;
  let env = outer;
  const check = (syntax: SignatureItem): CheckedItem => {
    warnOfMisplacedAttributes(context, syntax);
    if (syntax.kind === 'open')
      return { signature: [], env: withAttributes(context, syntax.attributes, () => openModule(env, syntax)) };
    const signature = substituted(
      withAttributes(context, syntax.attributes, () => translateItem(env, syntax)),
      syntax.location,
    );
    return { signature, env: syntax.kind === 'type' ? addDefinitions(env, signature) : env.addAll(signature) };
  };
  const checkAll = (): void => {
    for (const syntax of items) {
      const { signature, env: after } = recoveryOf(context)?.signatureItem(env, syntax, check) ?? check(syntax);
      if (syntax.kind.endsWith('Substitution')) {
        hasLocal = true;
        for (const { ident } of signature) broken.get(ident)?.();
        for (const item of signature) replacementFor(local, item, [item.ident], item.declaration.location);
      } else builder.add(signature, syntax.kind === 'include' ? 'included' : 'defined', syntax.location);
      env = after;
    }
  };
  context.inSignature = true;
  try {
    context.withSettings(context.settings, checkAll);
  } finally {
    context.inSignature = wasInSignature;
  }
  const signature = builder.finish(env);
  for (const { ident } of signature) broken.get(ident)?.();
  return signature;
}

function translateItem(env: Env, syntax: Exclude<SignatureItem, { kind: 'open' }>): Signature {
  const { store } = env;
  const { location } = syntax;
  switch (syntax.kind) {
    case 'module': {
      const { name, body, attributes } = syntax.binding;
      const declaration = withAttributes(env.context, attributes, () => ({
        type: translateModuleType(env, body),
        location,
        alerts: alertsOf(attributes),
        usage: watchName(env, 'module', { ...name, location }),
      }));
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
