/** An abbreviation may be recursive only through a polymorphic variant, and only with its own parameters. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/definitions.ts';
import type { Env } from '../environment/env.ts';
import { expandOnce } from '../types/expand.ts';
import { type Path, pathKey, pathText, samePath } from '../types/paths.ts';
import { childrenOf, visitTypes } from '../types/traversal.ts';
import { resolve, type Type } from '../types/types.ts';
import { isSameApplication } from '../types/unify.ts';

export interface Defined {
  readonly path: Path;
  readonly location: Location;
}

/** `isInGroup` tells the types being defined, whose own expansion may not end. */
export function checkWellFounded(env: Env, group: readonly Defined[], isInGroup: (path: Path) => boolean): void {
  for (const each of group) rejectOwnConstraint(env, each, isInGroup);
  // Expanding a constrained abbreviation unifies its arguments.
  env.store.tentatively(() => {
    for (const { path, location } of group) {
      eachRecursion(env, path, isInGroup, (_, guarded) => {
        if (!guarded) fail(location, messages.cyclicAbbreviation(pathText(path)));
      });
    }
    for (const { path, location } of group) {
      const parameters = env.typeAt(path)?.declaration.parameters ?? [];
      eachRecursion(env, path, isInGroup, (args) => {
        if (!args.every((argument, index) => isSameApplication(argument, parameters[index])))
          fail(location, messages.irregularAbbreviation(pathText(path)));
      });
    }
  });
}

/** To expand a type, its constraints are unified, which may expand them. So only a variant may lead back to it. */
function rejectOwnConstraint(env: Env, { path, location }: Defined, isInGroup: (path: Path) => boolean): void {
  const followed = new Set<string>();
  const follow = (from: Path): void =>
    visitTypes(env.typeAt(from)?.declaration.parameters ?? [], ({ shape }) => {
      if (shape.kind !== 'named' || !isInGroup(shape.path) || followed.has(pathKey(shape.path)))
        return shape.kind !== 'variant';
      if (samePath(shape.path, path)) fail(location, messages.cyclicAbbreviation(pathText(path)));
      followed.add(pathKey(shape.path));
      follow(shape.path);
      return true;
    });
  if (env.typeAt(path)?.declaration.manifest) follow(path);
}

/** Visits each use of `root` in its own expansion, with whether a variant guards it. */
function eachRecursion(
  env: Env,
  root: Path,
  isInGroup: (path: Path) => boolean,
  visit: (args: readonly Type[], guarded: boolean) => void,
): void {
  const manifest = env.typeAt(root)?.declaration.manifest;
  const seen = [new Set<Type>(), new Set<Type>()];
  const walk = (type: Type, guarded: boolean, expanding: readonly string[]): void => {
    const node = resolve(type);
    const { shape } = node;
    if (seen[Number(guarded)].has(node)) return;
    seen[Number(guarded)].add(node);
    if (shape.kind === 'named' && samePath(shape.path, root)) {
      visit(shape.args, guarded);
      return;
    }
    const key =
      shape.kind === 'named' && (shape.args.length > 0 || isInGroup(shape.path)) ? pathKey(shape.path) : undefined;
    const expansion = key !== undefined && !expanding.includes(key) ? expandOnce(env, node, true) : undefined;
    if (key !== undefined && expansion) walk(expansion, guarded, [...expanding, key]);
    else for (const child of childrenOf(node)) walk(child, guarded || shape.kind === 'variant', expanding);
  };
  if (manifest) walk(manifest, false, []);
}
