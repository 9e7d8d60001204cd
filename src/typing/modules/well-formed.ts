/** What a substitution can break in a signature that was well formed before it. */

import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import { checkWellFounded, type Defined } from '../definitions/cycles.ts';
import { checkReexport } from '../definitions/type-definitions.ts';
import type { Env } from '../environment/env.ts';
import { type Item, type ItemOf, type ModuleType, moduleItem, type Signature } from '../types/declarations.ts';
import { dot, type Path, pathMentions } from '../types/paths.ts';
import { mapConstructor, mapTypeDeclaration } from '../types/substitution.ts';
import { visitTypes } from '../types/traversal.ts';
import type { Type } from '../types/types.ts';
import { isIncluded } from './inclusion.ts';

/** Visits each signature that a module type writes out, with its items in scope. */
function eachSignature(env: Env, type: ModuleType, visit: (env: () => Env, items: Signature) => void): void {
  // Most signatures need no look at all, so their scopes are made only on demand.
  const walk = (outer: () => Env, part: ModuleType | undefined): void => {
    if (part?.kind === 'functor') {
      const { parameter } = part;
      walk(outer, parameter?.type);
      walk(
        () => (parameter ? outer().addHidden(moduleItem(parameter.ident, parameter.type, NOWHERE)) : outer()),
        part.result,
      );
    }
    if (part?.kind !== 'signature') return;
    let scope: Env | undefined;
    const inner = (): Env => {
      scope ??= outer().addAll(part.items);
      return scope;
    };
    visit(inner, part.items);
    for (const item of part.items)
      if (item.kind === 'module' || item.kind === 'moduleType') walk(inner, item.declaration.type);
  };
  walk(() => env, type);
}

function typePaths(env: Env, path: Path): Path[] {
  const own = env.typeOfModule(path);
  const type = own.kind === 'alias' ? own : env.expandModuleType(own);
  return (type.kind === 'signature' ? type.items : []).flatMap(({ kind, ident }) => {
    if (kind === 'type') return [dot(path, ident.name)];
    return kind === 'module' ? typePaths(env, dot(path, ident.name)) : [];
  });
}

/** The types of some recursive modules, which are in scope, must be well founded. Gives them. */
export function checkRecursiveTypes(env: Env, modules: readonly ItemOf<'module'>[], blamed?: Location): Defined[] {
  const isInGroup = (path: Path): boolean =>
    pathMentions(path, (ident) => modules.some((each) => each.ident === ident));
  const group = modules.flatMap(({ ident, declaration }) =>
    typePaths(env, ident).map((path) => ({ path, location: blamed ?? declaration.location })),
  );
  checkWellFounded(env, group, isInGroup);
  return group;
}

export function checkReexports(env: Env, group: readonly Defined[]): void {
  for (const { path, location } of group) {
    const declaration = env.typeAt(path)?.declaration;
    if (declaration) checkReexport(env, declaration, location);
  }
}

/** A functor's argument, or a `with`, can tie the recursive modules of a signature into a cycle. */
export function checkRecursiveSignatures(env: Env, type: ModuleType, location: Location): void {
  eachSignature(env, type, (inner, items) => {
    const recursive = items.filter(
      (item): item is ItemOf<'module'> => item.kind === 'module' && item.position !== 'alone',
    );
    if (recursive.length > 0) checkReexports(inner(), checkRecursiveTypes(inner(), recursive, location));
  });
}

function typesIn(item: Item): Type[] {
  const types: Type[] = [];
  const note = (type: Type): Type => types[types.push(type) - 1];
  if (item.kind === 'value') note(item.declaration.type);
  else if (item.kind === 'type') mapTypeDeclaration(item.declaration, note);
  else if (item.kind === 'extension') mapConstructor(item.declaration, note);
  return types;
}

/** An `F(M)` in the signature whose `M` lacks something that `F` needs. */
export function illTypedApplication(env: Env, signature: Signature): Path | undefined {
  let found: Path | undefined;
  const inspect = (scope: () => Env, path: Path): void => {
    if (path.kind === 'dot') inspect(scope, path.prefix);
    if (path.kind !== 'apply') return;
    for (const part of [path.functor, path.argument]) inspect(scope, part);
    const inner = scope();
    const functor = inner.moduleAt(path.functor);
    const type = functor && inner.expandModuleType(functor.declaration.type);
    if (type?.kind !== 'functor' || !type.parameter) return;
    if (!isIncluded(inner, { kind: 'alias', path: path.argument }, type.parameter.type)) found ??= path;
  };
  eachSignature(env, { kind: 'signature', items: signature }, (scope, items) =>
    visitTypes(items.flatMap(typesIn), ({ shape }) => {
      if (shape.kind === 'named' || shape.kind === 'package') inspect(scope, shape.path);
    }),
  );
  return found;
}
