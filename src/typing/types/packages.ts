/** The types of first-class modules. */
import type { Env } from '../environment/env.ts';
import type { ModuleType } from './declarations.ts';
import { type Path, samePath } from './paths.ts';
import { type PackageShape, sameNames } from './types.ts';

/** The module type that a name finally abbreviates. */
export function canonicalModuleTypePath(env: Env, path: Path): Path {
  const definition = env.moduleTypeAt(path)?.declaration.type;
  return definition?.kind === 'named' ? canonicalModuleTypePath(env, definition.path) : env.canonicalPrefix(path);
}

/** Whether two package types have equivalent signatures and constrain the same names. */
export function samePackage(env: Env, one: PackageShape, other: PackageShape): boolean {
  if (!sameNames(one.names, other.names)) return false;
  if (samePath(canonicalModuleTypePath(env, one.path), canonicalModuleTypePath(env, other.path))) return true;
  const left: ModuleType = { kind: 'named', path: one.path };
  const right: ModuleType = { kind: 'named', path: other.path };
  return env.context.isIncluded(env, left, right) && env.context.isIncluded(env, right, left);
}
