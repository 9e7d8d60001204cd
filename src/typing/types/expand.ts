/** Expansion of type abbreviations and GADT equations. */

import type { TypeEntry } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { Clash } from './clash.ts';
import { instantiator } from './copy.ts';
import type { TypeDeclaration } from './declarations.ts';
import { raiseScope } from './levels.ts';
import { type Path, samePath } from './paths.ts';
import { flattenRow, isFixed } from './rows.ts';
import { type NamedShape, named, type ResolvedShape, resolve, shapeOf, type Type } from './types.ts';
import { unify } from './unify.ts';

/** `body` with `args` in place of `parameters`, as new nodes at `level`. Throws a `Clash` if a constraint fails. */
export function applyTypeFunction(
  env: Env,
  parameters: readonly Type[],
  body: Type,
  args: readonly Type[],
  level: number,
): Type {
  const copies = new Map<Type, Type>();
  const constrained: [Type, Type][] = [];
  parameters.forEach((parameter, index) => {
    const node = resolve(parameter);
    if (node.shape.kind === 'variable' && !copies.has(node)) copies.set(node, args[index]);
    else constrained.push([node, args[index]]);
  });
  const copy = instantiator(env.store, { level, copies });
  const result = copy(body);
  for (const [parameter, argument] of constrained) unify(env, copy(parameter), argument);
  return resolve(result);
}

/** A private row type expands like any other: its privacy lies in its abstract row. */
function isTransparent({ isPrivate, representation, manifest }: TypeDeclaration): boolean {
  if (!isPrivate || representation.kind !== 'abstract') return true;
  const shape = manifest && shapeOf(manifest);
  return shape?.kind === 'variant' && isFixed(flattenRow(shape.row));
}

/** One step of expansion, if there is one. Throws a `Clash` if it would use an equation outside its scope. */
export function expandOnceOrClash(env: Env, type: Type, seePrivate = false): Type | undefined {
  const node = resolve(type);
  const { shape } = node;
  if (shape.kind !== 'named') return undefined;
  const declaration = env.typeAt(shape.path)?.declaration;
  if (!declaration?.manifest || !(seePrivate || isTransparent(declaration))) {
    const canonical = env.canonicalPrefix(shape.path);
    return samePath(canonical, shape.path) ? undefined : env.store.make(named(canonical, shape.args), node.level);
  }
  const expansion = applyTypeFunction(env, declaration.parameters, declaration.manifest, shape.args, node.level);
  const scope = Math.max(declaration.equationScope ?? 0, node.scope);
  raiseScope(env, node, scope);
  raiseScope(env, expansion, scope);
  return expansion;
}

export function expandOnce(env: Env, type: Type, seePrivate = false): Type | undefined {
  try {
    return expandOnceOrClash(env, type, seePrivate);
  } catch (error) {
    if (error instanceof Clash) return undefined;
    throw error;
  }
}

/** Expands until the head is no abbreviation. */
export function expandHead(env: Env, type: Type, seePrivate = false): Type {
  let node = resolve(type);
  for (let next = expandOnce(env, node, seePrivate); next; next = expandOnce(env, node, seePrivate)) node = next;
  return node;
}

export function headShape(env: Env, type: Type): ResolvedShape {
  return shapeOf(expandHead(env, type));
}

/** The arguments of `type`, if it is `path` applied to them. */
export function argumentsIfNamed(env: Env, type: Type, path: Path): readonly Type[] | undefined {
  const shape = headShape(env, type);
  return shape.kind === 'named' && samePath(shape.path, path) ? shape.args : undefined;
}

/** The first declaration along the expansion of `type` that has constructors or fields, or is open. */
export function concreteDeclaration(env: Env, type: Type): { entry: TypeEntry; shape: NamedShape } | undefined {
  for (let node: Type | undefined = type; node; node = expandOnce(env, node)) {
    const shape = shapeOf(node);
    const entry = shape.kind === 'named' ? env.typeAt(shape.path) : undefined;
    if (entry && entry.declaration.representation.kind !== 'abstract') return { entry, shape: shape as NamedShape };
  }
  return undefined;
}

/** The path that a type path finally abbreviates. */
export function canonicalTypePath(env: Env, path: Path): Path {
  const declaration = env.typeAt(path)?.declaration;
  const manifest = declaration?.manifest && isTransparent(declaration) ? shapeOf(declaration.manifest) : undefined;
  if (manifest?.kind === 'named') return canonicalTypePath(env, manifest.path);
  const canonical = env.canonicalPrefix(path);
  return samePath(canonical, path) ? path : canonicalTypePath(env, canonical);
}

export function sameTypePath(env: Env, a: Path, b: Path): boolean {
  return samePath(a, b) || samePath(canonicalTypePath(env, a), canonicalTypePath(env, b));
}

/** The labels of a function type's parameters, and whether its result is a variable that could hide more. */
export function parameterLabels(env: Env, type: Type): { labels: string[]; endsInVariable: boolean } {
  return env.store.tentatively(() => {
    const labels: string[] = [];
    let shape = headShape(env, type);
    for (; shape.kind === 'arrow'; shape = headShape(env, shape.to)) labels.push(shape.label);
    return { labels, endsInVariable: shape.kind === 'variable' };
  });
}

/** The named types that `type` goes through as it is expanded, itself first. */
export function namesOf(env: Env, type: Type): Type[] {
  const names: Type[] = [];
  for (let node: Type | undefined = resolve(type); node?.shape.kind === 'named'; node = expandOnce(env, node)) {
    names.push(node);
  }
  return names;
}
