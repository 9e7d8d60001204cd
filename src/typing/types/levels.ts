/**
 * Generalisation by levels (Rémy, "Extension of ML type system with a sorted equational theory on types", 1992).
 *
 * Each node records the depth of `let` at which it was made, and unification lowers a node to the level of whatever
 * it joins. In `fun x -> let f = fun y -> (x, y) in ...`, `y` is made at depth 2 and `x` at depth 1, so on leaving the
 * `let`, only `y` is above the current level and becomes generic, with no search of the environment.
 *
 * Structure has levels too. A type that came from an annotation is generalised apart from its variables, while one
 * that arrived by unification is not: that is how the checker tells whether a type is principally known.
 */

import type { Env } from '../environment/env.ts';
import { Clash } from './clash.ts';
import { WEAK } from './declarations.ts';
import { expandOnce } from './expand.ts';
import { canonicalModuleTypePath } from './packages.ts';
import { pathScope } from './paths.ts';
import { flattenRow } from './rows.ts';
import type { TypeStore } from './store.ts';
import { childrenOf, visitTypes } from './traversal.ts';
import { GENERIC, generic, type NamedShape, resolve, type Type } from './types.ts';
import { isSameApplication } from './unify.ts';

export function generalize(store: TypeStore, type: Type): void {
  const node = resolve(type);
  if (node.level <= store.level || node.level === GENERIC) return;
  store.setLevel(node, GENERIC);
  for (const child of childrenOf(node)) generalize(store, child);
}

/** For a declaration, where a polymorphic field's structure is generic already, but not all that is under it. */
export function generalizeAll(store: TypeStore, type: Type): Type {
  visitTypes([type], (node) => generalize(store, node));
  return type;
}

/** Generalises everything but the variables. */
export function generalizeStructure(store: TypeStore, type: Type): void {
  const node = resolve(type);
  if (node.level <= store.level || node.level === GENERIC) return;
  store.setLevel(node, node.shape.kind === 'variable' ? store.level : GENERIC);
  for (const child of childrenOf(node)) generalizeStructure(store, child);
}

/** If `condition` holds, runs `work` one level deeper and generalises the structure of the types that it names. */
export function withGeneralStructure<Result>(
  store: TypeStore,
  condition: boolean,
  work: () => Result,
  typesOf: (result: Result) => readonly Type[],
): Result {
  if (!condition) return work();
  const result = store.deeper(work);
  for (const type of typesOf(result)) generalizeStructure(store, type);
  return result;
}

/** The abbreviations being replaced by their expansions, the innermost first. Meeting one again closes a cycle. */
interface Expanding {
  readonly abbreviation: Type;
  readonly expansion: Type;
  readonly outer?: Expanding;
}

function expansionOf(env: Env, node: Type, expanding: Expanding | undefined): Type | undefined {
  if (!expanding) return expandOnce(env, node);
  return isSameApplication(expanding.abbreviation, node)
    ? expanding.expansion
    : expansionOf(env, node, expanding.outer);
}

/** Lowers a type to `level`. Throws a `Clash` if it mentions something that is not in scope there. */
export function lowerLevel(env: Env, type: Type, level: number, expanding?: Expanding): void {
  const node = resolve(type);
  if (node.level <= level) return;
  if (level < node.scope) throw new Clash({ kind: 'ambiguous', type: node });
  const { shape } = node;
  const { store } = env;
  if (shape.kind === 'named') {
    const escapes = level < pathScope(shape.path);
    const expansion = (escapes || hasDeepPhantom(env, shape, level)) && expansionOf(env, node, expanding);
    if (expansion) {
      store.link(node, resolve(expansion));
      lowerLevel(env, expansion, level, { abbreviation: generic(shape), expansion, outer: expanding });
      return;
    }
    if (escapes) throw new Clash({ kind: 'escape', path: shape.path });
  } else if (shape.kind === 'package' && level < pathScope(shape.path)) {
    const path = canonicalModuleTypePath(env, shape.path);
    if (level < pathScope(path)) throw new Clash({ kind: 'escape', path: shape.path });
    store.setShape(node, { ...shape, path });
  } else if (shape.kind === 'variant') {
    const row = flattenRow(shape.row);
    if (row.name && level < pathScope(row.name.path))
      store.setShape(node, { ...shape, row: { ...row, name: undefined } });
  }
  store.setLevel(node, level);
  for (const child of childrenOf(node)) lowerLevel(env, child, level, expanding);
}

/** An argument that the abbreviation ignores need not be lowered: expanding drops it. */
function hasDeepPhantom(env: Env, { path, args }: NamedShape, level: number): boolean {
  if (args.length === 0) return false;
  const variances = env.typeAt(path)?.declaration.variances;
  return args.some((argument, index) => variances?.[index] === 0 && resolve(argument).level > level);
}

/** Records that a node relies on an equation of the given scope. */
export function raiseScope(env: Env, type: Type, scope: number): void {
  const node = resolve(type);
  if (node.scope >= scope) return;
  if (node.level < scope) throw new Clash({ kind: 'ambiguous', type: node });
  env.store.setScope(node, scope);
}

/** The relaxed value restriction: of an expansive expression's variables, only the covariant ones may generalise. */
export function weaken(env: Env, type: Type): void {
  const { store } = env;
  const visited = new Map<Type, boolean>();
  const expanding: Type[] = [];
  const walk = (part: Type, weak: boolean): void => {
    const node = resolve(part);
    const before = visited.get(node);
    if (node.level <= store.level || before === true || before === weak) return;
    visited.set(node, weak);
    const { shape } = node;
    if (shape.kind === 'variable') {
      if (weak) store.setLevel(node, store.level);
    } else if (shape.kind === 'arrow') {
      walk(shape.from, true);
      walk(shape.to, weak);
    } else if (shape.kind === 'named') {
      const declaration = env.typeAt(shape.path)?.declaration;
      const variances = declaration?.variances;
      const mayHideMore = declaration?.representation.kind === 'abstract' && variances?.some((each) => each & WEAK);
      const expansion =
        mayHideMore && !expanding.some((outer) => isSameApplication(outer, node)) && expandOnce(env, node);
      if (expansion) {
        expanding.push(node);
        walk(expansion, weak);
        expanding.pop();
      } else
        shape.args.forEach((argument, index) => {
          const variance = variances?.[index] ?? WEAK;
          if (variance !== 0) walk(argument, weak || (variance & WEAK) !== 0);
        });
    } else for (const child of childrenOf(node)) walk(child, weak || shape.kind === 'package');
  };
  walk(type, false);
}

/** Lowers the variables of a type that are not generic, and leaves its structure alone. */
export function lowerVariables(store: TypeStore, type: Type, level: number): void {
  const lower = (node: Type): void => {
    if (node.shape.kind === 'variable' && node.level > level && node.level !== GENERIC) store.setLevel(node, level);
  };
  if (childrenOf(type).length === 0) lower(resolve(type));
  else visitTypes([type], lower);
}

/** Throws a `Clash` if the type could not be lowered to `level`, and changes nothing. */
export function requireInScope(env: Env, type: Type, level: number, expanded: Type[] = []): void {
  visitTypes([type], (node) => {
    if (level < node.scope) throw new Clash({ kind: 'ambiguous', type: node });
    const { shape } = node;
    if (shape.kind !== 'named' || level >= pathScope(shape.path)) return true;
    if (expanded.some((earlier) => isSameApplication(earlier, node))) return false;
    expanded.push(node);
    const expansion = expandOnce(env, node);
    if (!expansion) throw new Clash({ kind: 'escape', path: shape.path });
    requireInScope(env, expansion, level, expanded);
    return false;
  });
}
