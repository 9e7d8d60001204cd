/** `module rec`, after Leroy, "A proposal for recursive modules in Objective Caml", 2003. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { ModuleBinding, ModuleExpression, ModuleTypeExpression, SignatureItem } from '../../syntax/tree.ts';
import { withAttributes } from '../core/attributes.ts';
import { lookup, lookupStructure, nameText } from '../core/lookup.ts';
import { identsUsedBy } from '../core/recursive-values.ts';
import { watchName } from '../core/usage.ts';
import type { Env } from '../environment/env.ts';
import { strengthen } from '../environment/strengthen.ts';
import type { Placeholder, RecursiveModule, TypedModule } from '../typed-tree.ts';
import {
  abstractType,
  INJECTIVE,
  type Item,
  type ItemOf,
  type ModuleType,
  moduleItem,
  type Signature,
  typeItem,
} from '../types/declarations.ts';
import { mayBeEqual } from '../types/equations.ts';
import { headShape } from '../types/expand.ts';
import { dot, type Ident, type Path } from '../types/paths.ts';
import { LAZY } from '../types/predefined.ts';
import { Substitution } from '../types/substitution.ts';
import { generic, named, VARIABLE } from '../types/types.ts';
import { requireInclusion } from './inclusion.ts';
import { checkModule, type ModulePosition } from './module-expressions.ts';
import { signatureOf, translateModuleType } from './signatures.ts';
import type { CheckedItem } from './structures.ts';
import { checkRecursiveTypes, checkReexports } from './well-formed.ts';
import { replacementFor, rewriteItem } from './with-constraints.ts';

type ModuleItem = ItemOf<'module'>;

function addRecursive(env: Env, items: readonly ModuleItem[], isOutline = false): Env {
  return items.reduce((inner, item) => inner.add(item, { unaliasable: true, isOutline }), env);
}

/** The signatures are read twice: against outlines that hold only their types' names, then against the first reading. */
export function translateRecursiveSignatures(env: Env, bindings: readonly ModuleBinding<ModuleTypeExpression>[]) {
  const { store, context } = env;
  const scope = store.newScope();
  const idents = bindings.map(({ name }) => store.ident(name.text, scope));
  const usages = bindings.map(({ name, location, attributes }) =>
    withAttributes(context, attributes, () => watchName(env, 'module', { ...name, location })),
  );
  const itemsOf = (typeOf: (syntax: ModuleTypeExpression) => ModuleType): ModuleItem[] =>
    bindings.map(({ body, location, attributes }, index) => ({
      ...moduleItem(
        idents[index],
        withAttributes(context, attributes, () => typeOf(body)),
        location,
        usages[index],
      ),
      position: index === 0 ? 'first' : 'next',
    }));
  const read = (previous: Env): ModuleItem[] => itemsOf((body) => translateModuleType(previous, body));
  const { warnings } = context.settings;
  const silent = { ...context.settings, warnings: warnings.withWarnings('-a')?.withAlerts('-all') ?? warnings };
  const drafts = context.withSettings(silent, () => {
    const empty = addRecursive(
      env,
      itemsOf(() => ({ kind: 'signature', items: [] })),
      true,
    );
    return read(
      addRecursive(
        env,
        itemsOf((body) => outline(empty, body)),
      ),
    );
  });
  const drafted = addRecursive(env, drafts);
  checkRecursiveTypes(drafted, drafts);
  const items = read(drafted);
  const inner = addRecursive(env, items);
  checkReexports(inner, checkRecursiveTypes(inner, items));
  return { items, idents };
}

/** A module type with only its abstract types, modules and module types. */
function outline(env: Env, syntax: ModuleTypeExpression): ModuleType {
  switch (syntax.kind) {
    case 'signature': {
      let inner = env;
      const local = new Substitution(env.store);
      const items = syntax.items.flatMap((item) => {
        if (item.kind === 'open') inner = inner.open(lookupStructure(inner, item.name));
        const signature = outlineItem(inner, item);
        inner = inner.addAll(signature);
        if (!item.kind.endsWith('Substitution')) return signature.map((each) => local.item(each));
        for (const each of signature) replacementFor(local, local.item(each), [each.ident], item.location);
        return [];
      });
      return { kind: 'signature', items };
    }
    case 'functor': {
      const { name, type, location } = syntax.parameter;
      if (!type) return { kind: 'functor', result: outline(env, syntax.result) };
      const parameter = { ident: env.store.ident(name.text), type: outline(env, type) };
      return {
        kind: 'functor',
        parameter,
        result: outline(env.add(moduleItem(parameter.ident, parameter.type, location)), syntax.result),
      };
    }
    case 'with': {
      // Only a module type can bring in further names.
      return syntax.constraints.reduce(
        (type: ModuleType, constraint): ModuleType => {
          if (constraint.kind !== 'moduleType') return type;
          const definition = outline(env, constraint.target);
          const define = (item: Item): Item =>
            item.kind === 'moduleType' ? { ...item, declaration: { ...item.declaration, type: definition } } : item;
          const { location } = syntax;
          const name = nameText(constraint.name).split('.');
          const result = rewriteItem(
            env,
            signatureOf(env, type, location),
            'moduleType',
            name,
            location,
            (_env, _all, item) => [define(item)],
          );
          return result ? { kind: 'signature', items: result.items } : type;
        },
        outline(env, syntax.type),
      );
    }
    default:
      return translateModuleType(env, syntax);
  }
}

function outlineItem(env: Env, syntax: SignatureItem): Signature {
  const { store } = env;
  const { location } = syntax;
  const submodule = ({ name, body }: ModuleBinding<ModuleTypeExpression>) =>
    moduleItem(store.ident(name.text), outline(env, body), location);
  switch (syntax.kind) {
    case 'type':
      return syntax.definitions.map(({ name, parameters, representation }) => {
        const declaration = abstractType(
          location,
          parameters.map(() => generic(VARIABLE)),
        );
        const injectivity = representation.kind === 'abstract' ? 0 : INJECTIVE;
        return typeItem(store.ident(name.text), {
          ...declaration,
          variances: declaration.variances.map((each) => each | injectivity),
        });
      });
    case 'moduleSubstitution':
      return [
        moduleItem(
          store.ident(syntax.name.text),
          { kind: 'alias', path: lookup(env, 'module', syntax.target).path },
          location,
        ),
      ];
    case 'module':
      return [submodule(syntax.binding)];
    case 'recursiveModules':
      return syntax.bindings.map(submodule);
    case 'moduleTypeSubstitution':
    case 'moduleType': {
      const declaration = { type: syntax.type && outline(env, syntax.type), location };
      return [{ kind: 'moduleType', ident: store.ident(syntax.name.text), declaration }];
    }
    case 'include':
      return new Substitution(store).signature(signatureOf(env, outline(env, syntax.type), location));
    default:
      return [];
  }
}

export function checkRecursiveModules(
  env: Env,
  bindings: readonly ModuleBinding<ModuleExpression>[],
  { inFunctor, anchor }: ModulePosition,
): CheckedItem {
  const bodies = bindings.map(({ body }) =>
    body.kind === 'constraint' ? body : fail(body.location, messages.recursiveNeedsSignature()),
  );
  const { items, idents } = translateRecursiveSignatures(
    env,
    bindings.map((binding, index) => ({ ...binding, body: bodies[index].type })),
  );
  const inner = addRecursive(env, items);
  const modules = bodies.map(({ module: syntax }, index): TypedModule => {
    const { name, attributes } = bindings[index];
    const module = withAttributes(env.context, attributes, () =>
      checkModule(inner, syntax, { inFunctor, anchor: idents[index] }),
    );
    return anchor ? { ...module, type: anchoredModuleType(inner, module.type, dot(anchor, name.text)) } : module;
  });
  checkUnrolled(inner, items, modules);
  const planned = modules.map((module, index): RecursiveModule => {
    const placeholder = placeholderFor(inner, idents[index]);
    return { ident: idents[index], module, placeholder, location: module.location };
  });
  const signature = items.filter(({ ident }) => ident.name !== '_');
  return { item: { kind: 'recursiveModules', bindings: evaluationOrder(planned) }, signature, env: env.addAll(items) };
}

/** Inside recursive module `M`, a new type `t` is known to be the `M.t` that the other modules see, if it can be. */
export function anchored(env: Env, item: Item, anchor: Path): Item {
  const path = dot(anchor, item.ident.name);
  if (item.kind === 'module') {
    return {
      ...item,
      declaration: { ...item.declaration, type: anchoredModuleType(env, item.declaration.type, path) },
    };
  }
  if (item.kind !== 'type' || item.declaration.manifest) return item;
  const { parameters } = item.declaration;
  if (env.typeAt(path)?.declaration.parameters.length !== parameters.length) return item;
  const manifest = generic(named(path, parameters));
  const fits = mayBeEqual(env.addHidden(item), manifest, generic(named(item.ident, parameters)));
  return fits ? { ...item, declaration: { ...item.declaration, manifest } } : item;
}

export function anchoredModuleType(env: Env, type: ModuleType, anchor: Path): ModuleType {
  return type.kind === 'signature' ? { ...type, items: type.items.map((item) => anchored(env, item, anchor)) } : type;
}

/** Each module meets its signature once the definitions have been unrolled, so that it can see through its own name. */
function checkUnrolled(outer: Env, items: readonly ModuleItem[], modules: readonly TypedModule[]): void {
  const { store } = outer;
  let env = outer;
  let renaming = new Substitution(store);
  const actual = (index: number): ModuleType =>
    strengthen(env, renaming.moduleType(modules[index].type), renaming.path('module', items[index].ident), false);
  for (let round = 0; round < items.length; round++) {
    const next = new Substitution(store);
    const copies = items.map(({ ident, declaration }, index) => {
      const copy = store.ident(ident.name, ident.scope);
      next.rename(ident, copy);
      return moduleItem(copy, round === 0 ? modules[index].type : actual(index), declaration.location);
    });
    env = addRecursive(env, copies);
    renaming = next;
  }
  items.forEach(({ declaration }, index) => {
    requireInclusion(env, actual(index), renaming.moduleType(declaration.type), modules[index].location);
  });
}

/** A module can be used before it exists only if all its values are functions or lazy. */
function placeholderFor(outer: Env, path: Path): Placeholder | undefined {
  const type = outer.typeOfModule(path);
  if (type.kind === 'alias') return { kind: 'alias', path: outer.canonicalModule(path) };
  const expanded = outer.expandModuleType(type);
  if (expanded.kind !== 'signature') return undefined;
  const env = outer.addAll(expanded.items);
  const components: [string, Placeholder][] = [];
  for (const item of expanded.items) {
    if (item.kind === 'type' || item.kind === 'moduleType') continue;

    const shape = item.kind === 'value' ? headShape(env, item.declaration.type) : undefined;
    let placeholder = item.kind === 'module' ? placeholderFor(outer, dot(path, item.ident.name)) : undefined;
    if (shape?.kind === 'arrow') placeholder = { kind: 'function' };
    else if (shape?.kind === 'named' && shape.path === LAZY) placeholder = { kind: 'lazy' };
    if (!placeholder) return undefined;
    components.push([item.ident.name, placeholder]);
  }
  return { kind: 'module', components };
}

/** A module without a placeholder comes after the others of its kind that it mentions, and before the rest. */
function evaluationOrder(modules: readonly RecursiveModule[]): RecursiveModule[] {
  const strict = new Map(modules.filter(({ placeholder }) => !placeholder).map((each) => [each.ident, each]));
  const ordered = new Set<RecursiveModule>();
  const visit = (module: RecursiveModule, trail: readonly Ident[], place: Location): void => {
    if (ordered.has(module)) return;
    const names = [...trail, module.ident];
    if (trail.includes(module.ident)) fail(place, messages.unsafeRecursion(names.map(({ name }) => name)));
    for (const ident of identsUsedBy(module.module, [...strict.keys()])) {
      const needed = strict.get(ident);
      if (needed) visit(needed, names, needed.location);
    }
    ordered.add(module);
  };
  for (const module of strict.values()) visit(module, [], module.location);
  return [...ordered, ...modules.filter(({ placeholder }) => placeholder)];
}
