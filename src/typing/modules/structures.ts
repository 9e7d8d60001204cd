import type { StructureItem } from '../../syntax/tree.ts';
import { alertsOf, withAttributes } from '../core/attributes.ts';
import { infer } from '../core/check-expression.ts';
import { checkBindings } from '../core/let-bindings.ts';
import { lookupStructure } from '../core/lookup.ts';
import { recoveryOf } from '../core/recovery.ts';
import { weakenIfExpansive } from '../core/value-restriction.ts';
import type { Env } from '../environment/env.ts';
import type { TypedItem } from '../typed-tree.ts';
import type { Item, Signature } from '../types/declarations.ts';
import { generalize } from '../types/levels.ts';
import { dot } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import { generic, named } from '../types/types.ts';
import { checkModule, type ModulePosition } from './module-expressions.ts';
import { checkRecursiveModules } from './recursive-modules.ts';
import { addDefinitions, checkSharedItem } from './shared-items.ts';
import { SignatureBuilder } from './signature-builder.ts';
import { signatureOf } from './signatures.ts';

export interface CheckedItem {
  readonly item?: TypedItem;
  readonly signature: Signature;
  readonly env: Env;
}

export interface CheckedStructure {
  readonly items: readonly TypedItem[];
  readonly signature: Signature;
  readonly env: Env;
}

/** In a toplevel phrase, what `open struct ... end` defines is shown like any other definition. */
export function checkStructure(
  outer: Env,
  syntax: readonly StructureItem[],
  position: ModulePosition,
  isPhrase = false,
): CheckedStructure {
  const builder = new SignatureBuilder();
  const items: TypedItem[] = [];
  let env = outer;
  for (const each of syntax) {
    const check = (item: StructureItem): CheckedItem =>
      env.context.withFreshTypeVariables(() => checkStructureItem(env, item, position));
    const checked = recoveryOf(env.context)?.structureItem(env, each, check) ?? check(each);
    const provenance =
      each.kind === 'open' && !isPhrase
        ? 'opened'
        : each.kind === 'include' || each.kind === 'open'
          ? 'included'
          : 'defined';
    builder.add(checked.signature, provenance, each.location);
    if (checked.item) items.push(checked.item);
    env = checked.env;
  }
  return { items, signature: builder.finish(env), env };
}

export function checkStructureItem(env: Env, syntax: StructureItem, position: ModulePosition = {}): CheckedItem {
  return withAttributes(env.context, syntax.attributes, () => dispatch(env, syntax, position));
}

function dispatch(env: Env, syntax: StructureItem, { inFunctor, anchor }: ModulePosition): CheckedItem {
  const { store, context } = env;
  const { location } = syntax;
  switch (syntax.kind) {
    case 'expression': {
      const expression = store.deeper(() => infer(env, syntax.expression));
      weakenIfExpansive(expression, expression.type);
      generalize(store, expression.type);
      return { item: { kind: 'expression', expression }, signature: [], env };
    }
    case 'let':
      return checkBindings(env, syntax.bindings, syntax.recursive, 'toplevel');
    case 'module': {
      const { name, body, attributes } = syntax.binding;
      const position = { mayAlias: true, inFunctor, anchor: anchor && dot(anchor, name.text) };
      const module = withAttributes(context, attributes, () => checkModule(env, body, position));
      const ident = store.ident(name.text, store.newScope());
      const declaration = { type: module.type, location, alerts: alertsOf(attributes) };
      const signature: Signature = name.text === '_' ? [] : [{ kind: 'module', ident, declaration, position: 'alone' }];
      return { item: { kind: 'module', ident, module }, signature, env: env.addAll(signature) };
    }
    case 'recursiveModules':
      return checkRecursiveModules(env, syntax.bindings, inFunctor);
    case 'open':
    case 'include': {
      if (syntax.kind === 'open' && syntax.module.kind === 'path') {
        return { signature: [], env: env.open(lookupStructure(env, syntax.module.name)) };
      }
      const module = checkModule(env, syntax.module, { inFunctor });
      const items = new Substitution(store).signature(signatureOf(env, module.type, module.location), store.newScope());
      return { item: { kind: 'include', module, items }, signature: items, env: env.addAll(items) };
    }
    default: {
      const { signature, item } = checkSharedItem(env, syntax, false);
      return {
        item,
        signature,
        env: addDefinitions(
          env,
          signature.map((each) => anchored(env, each, anchor)),
        ),
      };
    }
  }
}

/** Inside recursive module `M`, a new type `t` is known to be the `M.t` that the other modules see. */
function anchored(env: Env, item: Item, anchor: ModulePosition['anchor']): Item {
  if (!anchor || item.kind !== 'type' || item.declaration.manifest) return item;
  const path = dot(anchor, item.ident.name);
  const { parameters } = item.declaration;
  const declared = env.typeAt(path)?.declaration;
  if (declared?.parameters.length !== parameters.length || declared.manifest) return item;
  return { ...item, declaration: { ...item.declaration, manifest: generic(named(path, parameters)) } };
}
