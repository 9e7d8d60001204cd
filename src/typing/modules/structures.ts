import type { StructureItem } from '../../syntax/tree.ts';
import { alertsOf, withAttributes } from '../core/attributes.ts';
import { infer } from '../core/check-expression.ts';
import { checkBindings } from '../core/let-bindings.ts';
import { lookupStructure } from '../core/lookup.ts';
import { warnOfMisplacedAttributes } from '../core/misplaced-attributes.ts';
import { openModule } from '../core/opens.ts';
import { recoveryOf } from '../core/recovery.ts';
import { markExported, watchName } from '../core/usage.ts';
import { weakenIfExpansive } from '../core/value-restriction.ts';
import type { Env } from '../environment/env.ts';
import type { TypedItem } from '../typed-tree.ts';
import type { Signature } from '../types/declarations.ts';
import { generalize } from '../types/levels.ts';
import { dot } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import { checkModule, type ModulePosition } from './module-expressions.ts';
import { anchored, anchoredModuleType, checkRecursiveModules } from './recursive-modules.ts';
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
  // OCaml's toplevel compiles each phrase by itself.
  if (isPhrase && !env.context.heldChecks) env.context.buildingForwards.clear();
  for (const each of syntax) {
    warnOfMisplacedAttributes(env.context, each);
    const check = (item: StructureItem): CheckedItem =>
      env.context.withFreshTypeVariables(() => checkStructureItem(env, item, { ...position, isPhrase }));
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
  const signature = builder.finish(env);
  if (isPhrase && !env.context.heldChecks) markExported(env.context, signature);
  return { items, signature, env };
}

export interface ItemPosition extends ModulePosition {
  /** Later phrases may use what it opens. */
  readonly isPhrase?: boolean;
  /** It is in a `let`. */
  readonly isLocal?: boolean;
}

export function checkStructureItem(env: Env, syntax: StructureItem, position: ItemPosition = {}): CheckedItem {
  return withAttributes(env.context, syntax.attributes, () => dispatch(env, syntax, position));
}

function dispatch(
  env: Env,
  syntax: StructureItem,
  { inFunctor, anchor, isPhrase, isLocal }: ItemPosition,
): CheckedItem {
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
      const usage = withAttributes(context, attributes, () =>
        watchName(env, 'module', isLocal ? name : { ...name, location }),
      );
      const type = position.anchor ? anchoredModuleType(env, module.type, position.anchor) : module.type;
      const declaration = { type, location, alerts: alertsOf(attributes), usage };
      const signature: Signature = name.text === '_' ? [] : [{ kind: 'module', ident, declaration, position: 'alone' }];
      return { item: { kind: 'module', ident, module }, signature, env: env.addAll(signature) };
    }
    case 'recursiveModules':
      return checkRecursiveModules(env, syntax.bindings, { inFunctor, anchor });
    case 'open':
    case 'include': {
      if (syntax.kind === 'open' && syntax.module.kind === 'path') {
        const { name } = syntax.module;
        const isWatched = !isPhrase || context.heldChecks !== undefined;
        return {
          signature: [],
          env: isWatched ? openModule(env, { ...syntax, name }) : env.open(lookupStructure(env, name)),
        };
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
        env: addDefinitions(env, anchor ? signature.map((each) => anchored(env, each, anchor)) : signature),
      };
    }
  }
}
