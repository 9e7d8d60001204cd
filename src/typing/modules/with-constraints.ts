/** `S with type t = ...`, and the destructive `:=`, which also removes the item and rewrites its uses. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/modules.ts';
import type { TypeDefinition, WithConstraint } from '../../syntax/tree.ts';
import { lookup, nameText } from '../core/lookup.ts';
import { markUsed } from '../core/usage.ts';
import { checkReexport, draftDefinition, fixPrivateRow, generalized } from '../definitions/type-definitions.ts';
import { inferVariances } from '../definitions/variance.ts';
import type { Env } from '../environment/env.ts';
import { strengthen } from '../environment/strengthen.ts';
import { instantiator } from '../types/copy.ts';
import { type Item, type ItemOf, ROW_SUFFIX, type Signature } from '../types/declarations.ts';
import { dot, type Path, pathText, samePath } from '../types/paths.ts';
import { mapTypeDeclaration, Substitution } from '../types/substitution.ts';
import { GENERIC, generic, isVariable, resolve, shapeOf, tuple } from '../types/types.ts';
import { tryUnify } from '../types/unify.ts';
import { requireItemInclusion } from './inclusion.ts';
import { regroup } from './signature-builder.ts';
import { signatureOf, translateModuleType } from './signatures.ts';
import { illTypedApplication } from './well-formed.ts';

/** Gives the items that take the place of one. */
type Rewrite = (env: Env, siblings: Signature, item: Item) => Signature;

/** Replaces the item at a dotted name, if there is one. `paths` are those by which the items around it refer to it. */
export function rewriteItem(
  env: Env,
  items: Signature,
  kind: Item['kind'],
  [name, ...rest]: readonly string[],
  location: Location,
  rewrite: Rewrite,
): { items: Signature; paths: Path[] } | undefined {
  const index = items.findLastIndex(
    (item) => item.ident.name === name && item.kind === (rest.length > 0 ? 'module' : kind),
  );
  if (index < 0) return undefined;
  const item = items[index];
  const splice = (replacement: Signature): Signature =>
    items.toSpliced(index, 1, ...replacement).map((each, at, all) => regroup(each, all[at - 1]));
  if (rest.length === 0 || item.kind !== 'module')
    return { items: splice(rewrite(env, items, item)), paths: [item.ident] };
  const inner = env.addAll(items);
  const nested = new Substitution(env.store).signature(signatureOf(inner, item.declaration.type, location));
  const result = rewriteItem(inner, nested, kind, rest, location, rewrite);
  if (!result) return undefined;
  const declaration = { ...item.declaration, type: { kind: 'signature', items: result.items } as const };
  const isAlias = item.declaration.type.kind === 'alias';
  return {
    items: isAlias ? items : splice([{ ...item, declaration }]),
    paths: [...result.paths, rest.reduce(dot, item.ident as Path)],
  };
}

/** Makes `substitution` put an item's definition in place of each of the paths. */
export function replacementFor(
  substitution: Substitution,
  item: Item,
  paths: readonly Path[],
  location: Location,
): void {
  for (const path of paths) {
    if (item.kind === 'type' && item.declaration.manifest) {
      const { parameters, manifest } = item.declaration;
      const shape = shapeOf(manifest);
      const isRenaming =
        shape.kind === 'named' &&
        shape.args.length === parameters.length &&
        shape.args.every((each, at) => resolve(each) === resolve(parameters[at]));
      const isConstrained = !parameters.every(isVariable) || new Set(parameters.map(resolve)).size < parameters.length;
      if (isConstrained && !isRenaming) fail(location, messages.constrainedSubstitution(item.ident.name));
      substitution.replace(
        'type',
        path,
        isRenaming ? { path: shape.path } : { function: { parameters, body: manifest } },
      );
    } else if (item.kind === 'module' && item.declaration.type.kind === 'alias') {
      substitution.replace('module', path, { path: item.declaration.type.path });
    } else if (item.kind === 'moduleType' && item.declaration.type) {
      const { type } = item.declaration;
      substitution.replace('moduleType', path, type.kind === 'named' ? { path: type.path } : { moduleType: type });
    }
  }
}

export function applyConstraints(
  env: Env,
  signature: Signature,
  constraints: readonly WithConstraint[],
  location: Location,
): Signature {
  let items = [...signature];
  // A constraint that only gives a type its equation changes one item, so a run of them shares one scope and index.
  let run: { scope: Env; positions: Map<string, number> } | undefined;
  for (const constraint of constraints) {
    const name = nameText(constraint.name);
    run ??= {
      scope: env.addAll(items.filter(({ kind }) => kind !== 'value')),
      positions: new Map(items.flatMap(({ kind, ident }, at) => (kind === 'type' ? [[ident.name, at]] : []))),
    };
    const isPlain = constraint.kind === 'type' && !constraint.destructive && !constraint.definition.isPrivate;
    const at = isPlain && !run.positions.has(name + ROW_SUFFIX) ? run.positions.get(name) : undefined;
    if (at === undefined) {
      items = [...applyConstraint(env, items, constraint, location)];
      run = undefined;
    } else {
      const [item] = constrainedItem(env, constraint, items[at]);
      run.scope = run.scope.add(item);
      requireRefinement(run.scope, item, items[at], constraint, location);
      items[at] = item;
    }
  }
  return items;
}

function requireRefinement(scope: Env, item: Item, old: Item, constraint: WithConstraint, location: Location): void {
  if (item.kind === 'type') checkReexport(scope, item.declaration, constraint.location);
  requireItemInclusion(scope, item, old, location);
  markUsed(old.declaration.usage);
}

function applyConstraint(env: Env, items: Signature, constraint: WithConstraint, location: Location): Signature {
  const substitution = new Substitution(env.store);
  let definition: Item | undefined;
  const rewrite: Rewrite = (inner, siblings, old) => {
    const replacement = constrainedItem(env, constraint, old);
    const item = replacement[replacement.length - 1];
    const scope = inner.addAll(
      siblings.flatMap((each) => (each === old ? replacement : each.kind === 'value' ? [] : [each])),
    );
    requireRefinement(scope, item, old, constraint, location);
    definition = item;
    if (constraint.kind === 'module' && item.kind === 'module') {
      definition = {
        ...item,
        declaration: {
          ...item.declaration,
          type: { kind: 'alias', path: lookup(env, 'module', constraint.target).path },
        },
      };
    }
    return constraint.destructive ? [] : replacement;
  };
  const name = nameText(constraint.name);
  const result = rewriteItem(env, items, constraint.kind, name.split('.'), location, rewrite);
  if (!result || !definition) return fail(location, messages.noSuchComponent(name));
  // The row of a private row type goes with its old definition.
  const withoutOldRow = result.items.filter((item) => item.ident.name !== name + ROW_SUFFIX || !items.includes(item));
  if (!constraint.destructive) return withoutOldRow;
  const owners = result.paths.flatMap(prefixesOf);
  const alias = aliasesIn(withoutOldRow).find((path) => owners.some((owner) => samePath(owner, path)));
  if (alias) fail(location, messages.changesAliasedModule(name, pathText(alias)));
  replacementFor(substitution, definition, result.paths, location);
  const substituted = substitution.signature(withoutOldRow);
  if (substitution.brokenPackage) fail(location, messages.breaksPackage(name));
  const broken = owners.length > 0 && illTypedApplication(env, substituted);
  if (broken) fail(location, messages.breaksApplication(name, pathText(broken)));
  return substituted;
}

function prefixesOf(path: Path): Path[] {
  return path.kind === 'dot' ? [path.prefix, ...prefixesOf(path.prefix)] : [];
}

function aliasesIn(items: Signature): Path[] {
  return items.flatMap((item) => {
    const type = item.kind === 'module' ? item.declaration.type : undefined;
    return type?.kind === 'alias' ? [type.path] : type?.kind === 'signature' ? aliasesIn(type.items) : [];
  });
}

/** The new item comes last, after the row type that it may need. */
function constrainedItem(env: Env, constraint: WithConstraint, old: Item): Signature {
  if (constraint.kind === 'type' && old.kind === 'type') return constrainedType(env, constraint.definition, old);
  if (constraint.kind === 'module' && old.kind === 'module') {
    const { path, declaration } = lookup(env, 'module', constraint.target);
    const own = declaration.type.kind === 'alias' ? env.expandModuleType(declaration.type) : declaration.type;
    const type =
      old.declaration.type.kind === 'alias' ? ({ kind: 'alias', path } as const) : strengthen(env, own, path, false);
    return [{ ...old, declaration: { ...old.declaration, type } }];
  }
  if (constraint.kind !== 'moduleType' || old.kind !== 'moduleType') return [old];
  return [{ ...old, declaration: { ...old.declaration, type: translateModuleType(env, constraint.target) } }];
}

function constrainedType(env: Env, definition: TypeDefinition, old: ItemOf<'type'>): Signature {
  const written = generalized(env, draftDefinition(env, definition, old.ident));
  // The old constraints carry over, and a variant or record stays one, which the new equation must then repeat.
  const inherited = mapTypeDeclaration(old.declaration, instantiator(env.store, { level: GENERIC }));
  const isFitting = tryUnify(env, generic(tuple(inherited.parameters)), generic(tuple(written.parameters)));
  const { representation, unboxed } = isFitting ? inherited : written;
  const isPrivate = written.isPrivate || (representation.kind !== 'abstract' && inherited.isPrivate);
  const row = fixPrivateRow(env, definition, written, old.ident);
  const own = row?.declaration ?? written;
  const variances = inferVariances(env, own, definition.parameters, true);
  const declaration = { ...own, variances, representation, unboxed, isPrivate };
  return [...(row ? [row.item] : []), { ...old, declaration }];
}
