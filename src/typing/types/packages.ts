/** The types of first-class modules. */

import { NOWHERE } from '../../diagnostics/location.ts';
import type { Env } from '../environment/env.ts';
import { Clash, clashOf } from './clash.ts';
import { type Item, type ModuleType, moduleItem } from './declarations.ts';
import { lowerLevel } from './levels.ts';
import { dot, type Path, samePath } from './paths.ts';
import { detach } from './substitution.ts';
import { freeVariables } from './traversal.ts';
import { named, type PackageShape, type Type } from './types.ts';
import type { Unifier } from './unify.ts';

/** The module type that a name finally abbreviates. */
export function canonicalModuleTypePath(env: Env, path: Path): Path {
  const definition = env.moduleTypeAt(path)?.declaration.type;
  return definition?.kind === 'named' ? canonicalModuleTypePath(env, definition.path) : env.canonicalPrefix(path);
}

/** The signature with each constrained type made equal to its argument. */
export function moduleTypeOfPackage(env: Env, { path, names, args }: PackageShape): ModuleType {
  const equate = (outer: Env, type: ModuleType, [name, ...rest]: readonly string[], manifest: Type): ModuleType => {
    const expanded = outer.expandModuleType(type);
    if (expanded.kind !== 'signature') return type;
    const items = expanded.items.map((item): Item => {
      if (item.ident.name !== name) return item;
      if (item.kind === 'type' && rest.length === 0) return { ...item, declaration: { ...item.declaration, manifest } };
      if (item.kind !== 'module' || rest.length === 0) return item;
      const inner = equate(outer.addAll(expanded.items), item.declaration.type, rest, manifest);
      return { ...item, declaration: { ...item.declaration, type: inner } };
    });
    return { kind: 'signature', items };
  };
  return names.reduce(
    (type: ModuleType, name, index) => equate(env, type, name.split('.'), detach(env.store, args[index])),
    { kind: 'named', path },
  );
}

/** What a package type says that a type of its module is, by a constraint or by the signature's own equation. */
function typeInPackage(env: Env, shape: PackageShape, name: string): Type | undefined {
  const written = shape.args[shape.names.indexOf(name)];
  if (written) return written;
  const { store } = env;
  const ident = store.ident('Packed', store.level + 1);
  const inner = env.addHidden(moduleItem(ident, { kind: 'named', path: shape.path }, NOWHERE));
  const path = name.split('.').reduce(dot, ident);
  if (inner.typeAt(path)?.declaration.parameters.length !== 0) return undefined;
  const type = store.make(named(path), ident.scope);
  return clashOf(() => lowerLevel(inner, type, store.level)) ? undefined : type;
}

/** The pairs of types that must be equal for the packages to agree on these names. Absent if one does not know a name. */
export function packageEquations(
  env: Env,
  one: PackageShape,
  other: PackageShape,
  names: Iterable<string>,
): [Type, Type][] | undefined {
  const pairs: [Type, Type][] = [];
  for (const name of names) {
    const [left, right] = [typeInPackage(env, one, name), typeInPackage(env, other, name)];
    if (!left || !right) return undefined;
    pairs.push([left, right]);
  }
  return pairs;
}

/** Compares the signatures. A constraint that still has variables is left out. */
export function isSubpackage(env: Env, lower: PackageShape, upper: PackageShape): boolean {
  if (samePath(canonicalModuleTypePath(env, lower.path), canonicalModuleTypePath(env, upper.path))) return true;
  const [actual, wanted] = [lower, upper].map((shape) => {
    const kept = [...shape.names.keys()].filter((at) => freeVariables([shape.args[at]]).length === 0);
    const [names, args] = [kept.map((at) => shape.names[at]), kept.map((at) => shape.args[at])];
    return moduleTypeOfPackage(env, { ...shape, names, args });
  });
  return env.context.isIncluded(env, actual, wanted);
}

export function unifyPackages(unifier: Unifier, one: PackageShape, other: PackageShape): void {
  const pairs = packageEquations(unifier.env, one, other, new Set([...one.names, ...other.names]));
  if (!pairs) throw new Clash();
  for (const [left, right] of pairs) unifier.unify(left, right);
  if (!isSubpackage(unifier.env, one, other) || !isSubpackage(unifier.env, other, one)) throw new Clash();
}
