/** `module rec`, after Leroy, "A proposal for recursive modules in Objective Caml", 2003. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { ModuleBinding, ModuleExpression, ModuleTypeExpression, SignatureItem } from '../../syntax/tree.ts';
import { lookupStructure, nameText } from '../core/lookup.ts';
import { identsUsedBy } from '../core/recursive-values.ts';
import { checkWellFounded } from '../definitions/cycles.ts';
import type { Env } from '../environment/env.ts';
import { strengthen } from '../environment/strengthen.ts';
import type { Placeholder, RecursiveModule, TypedModule } from '../typed-tree.ts';
import {
  abstractType,
  type ItemOf,
  type ModuleType,
  moduleItem,
  type Signature,
  typeItem,
} from '../types/declarations.ts';
import { headShape } from '../types/expand.ts';
import { dot, type Ident, type Path, pathMentions } from '../types/paths.ts';
import { LAZY } from '../types/predefined.ts';
import { Substitution } from '../types/substitution.ts';
import { generic, VARIABLE } from '../types/types.ts';
import { requireInclusion } from './inclusion.ts';
import { checkModule } from './module-expressions.ts';
import { signatureOf, translateModuleType } from './signatures.ts';
import type { CheckedItem } from './structures.ts';

type ModuleItem = ItemOf<'module'>;

function addRecursive(env: Env, items: readonly ModuleItem[]): Env {
  return items.reduce((inner, item) => inner.add(item, { unaliasable: true }), env);
}

/** The signatures are read twice: against outlines that hold only their types' names, then against the first reading. */
export function translateRecursiveSignatures(env: Env, bindings: readonly ModuleBinding<ModuleTypeExpression>[]) {
  const { store, context } = env;
  const scope = store.newScope();
  const idents = bindings.map(({ name }) => store.ident(name.text, scope));
  const itemsOf = (typeOf: (syntax: ModuleTypeExpression) => ModuleType): ModuleItem[] =>
    bindings.map(({ body, location }, index) => ({
      ...moduleItem(idents[index], typeOf(body), location),
      position: index === 0 ? 'first' : 'next',
    }));
  const read = (previous: readonly ModuleItem[]): ModuleItem[] => {
    const items = itemsOf((body) => translateModuleType(addRecursive(env, previous), body));
    const inner = addRecursive(env, items);
    const isInGroup = (path: Path): boolean => pathMentions(path, (ident) => idents.includes(ident));
    for (const { ident, declaration } of items) {
      for (const path of typePaths(inner, ident)) checkWellFounded(inner, path, isInGroup, declaration.location);
    }
    return items;
  };
  const empty = addRecursive(
    env,
    itemsOf(() => ({ kind: 'signature', items: [] })),
  );
  const outlines = itemsOf((body) => outline(empty, body));
  const silent = {
    ...context.settings,
    warnings: context.settings.warnings.withWarnings('-a') ?? context.settings.warnings,
  };
  const items = read(context.withSettings(silent, () => read(outlines)));
  return { items, idents };
}

function typePaths(env: Env, path: Path): Path[] {
  const own = env.typeOfModule(path);
  const type = own.kind === 'alias' ? own : env.expandModuleType(own);
  return (type.kind === 'signature' ? type.items : []).flatMap(({ kind, ident }) => {
    if (kind === 'type') return [dot(path, ident.name)];
    return kind === 'module' ? typePaths(env, dot(path, ident.name)) : [];
  });
}

/** A module type with only its abstract types, modules and module types. */
function outline(env: Env, syntax: ModuleTypeExpression): ModuleType {
  switch (syntax.kind) {
    case 'signature': {
      let inner = env;
      const items = syntax.items.flatMap((item) => {
        if (item.kind === 'open') inner = inner.open(lookupStructure(inner, item.name));
        const signature = outlineItem(inner, item);
        inner = inner.addAll(signature);
        return signature;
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
      const removed = syntax.constraints.filter(({ destructive }) => destructive).map(({ name }) => nameText(name));
      const type = outline(env, syntax.type);
      if (removed.length === 0) return type;
      return {
        kind: 'signature',
        items: signatureOf(env, type, syntax.location).filter((item) => item.kind !== 'value'),
      };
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
      return syntax.definitions.map(({ name, parameters }) =>
        typeItem(
          store.ident(name.text),
          abstractType(
            location,
            parameters.map(() => generic(VARIABLE)),
          ),
        ),
      );
    case 'module':
      return [submodule(syntax.binding)];
    case 'recursiveModules':
      return syntax.bindings.map(submodule);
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
  inFunctor?: boolean,
): CheckedItem {
  const bodies = bindings.map(({ body }) =>
    body.kind === 'constraint' ? body : fail(body.location, messages.recursiveNeedsSignature()),
  );
  const { items, idents } = translateRecursiveSignatures(
    env,
    bindings.map((binding, index) => ({ ...binding, body: bodies[index].type })),
  );
  const inner = addRecursive(env, items);
  const modules = bodies.map(({ module }, index) => checkModule(inner, module, { inFunctor, anchor: idents[index] }));
  checkUnrolled(inner, items, modules);
  const planned = modules.map((module, index): RecursiveModule => {
    const placeholder = placeholderFor(inner, items[index].declaration.type);
    return { ident: idents[index], module, placeholder, location: module.location };
  });
  const signature = items.filter(({ ident }) => ident.name !== '_');
  return { item: { kind: 'recursiveModules', bindings: evaluationOrder(planned) }, signature, env: env.addAll(items) };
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
function placeholderFor(outer: Env, type: ModuleType): Placeholder | undefined {
  const expanded = outer.expandModuleType(type);
  if (expanded.kind !== 'signature') return undefined;
  const env = outer.addAll(expanded.items);
  const components: [string, Placeholder][] = [];
  for (const item of expanded.items) {
    if (item.kind === 'type' || item.kind === 'moduleType') continue;
    if (item.kind === 'module' && item.declaration.type.kind === 'alias') continue;
    const shape = item.kind === 'value' ? headShape(env, item.declaration.type) : undefined;
    let placeholder = item.kind === 'module' ? placeholderFor(env, item.declaration.type) : undefined;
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
