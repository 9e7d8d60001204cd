/**
 * An array is flat if its first element is a float, so no type may hold both floats and other values. An unboxed GADT
 * constructor could (Colin, Lepigre and Scherer, "Unboxing mutually recursive type definitions in OCaml", 2019).
 *
 * `Any : 'a -> t` is refused, since `'a` must be separable but is existential. `Any : 'a list -> t` asks nothing of `'a`.
 */
import type { Env } from '../environment/env.ts';
import type { TypeDeclaration } from '../types/declarations.ts';
import { expandOnce } from '../types/expand.ts';
import { isPredefined, type Path } from '../types/paths.ts';
import { unboxedContent } from '../types/representation.ts';
import { childrenOf, freeVariables } from '../types/traversal.ts';
import { isVariable, resolve, type Type } from '../types/types.ts';

/** What is asked of a type: nothing, that it is separable, or that it and all its parts are. */
type Demand = 0 | 1 | 2;
const SEPARABLE = 1;
const DEEPLY = 2;

export function hidesFloats(env: Env, declaration: TypeDeclaration): boolean {
  const content = unboxedContent(declaration);
  if (!content || declaration.representation.kind !== 'variant') return false;
  const [only] = declaration.representation.constructors;
  const known = [...freeVariables(content.parameters), ...(only.fields?.[0].quantified.map(resolve) ?? [])];
  return [...demandsOf(env, content.type, [declaration]).keys()].some(
    (each) => isVariable(each) && !known.includes(each),
  );
}

/** What it takes for a type to be separable. `opened` holds the unboxed types that are being looked into. */
function demandsOf(env: Env, root: Type, opened: readonly TypeDeclaration[]): Map<Type, Demand> {
  const demands = new Map<Type, Demand>();
  const ask = (type: Type, demand: Demand): void => {
    const node = resolve(type);
    if ((demands.get(node) ?? 0) >= demand) return;
    demands.set(node, demand);
    if (demand === DEEPLY) {
      for (const child of childrenOf(node)) ask(child, DEEPLY);
      return;
    }
    const expansion = expandOnce(env, node, true);
    if (expansion) ask(expansion, demand);
    else if (node.shape.kind === 'named') {
      const onParameters = parameterDemands(env, node.shape.path, opened);
      for (const [index, argument] of node.shape.args.entries()) ask(argument, onParameters[index] ?? 0);
    }
  };
  ask(root, SEPARABLE);
  return demands;
}

function parameterDemands(env: Env, path: Path, opened: readonly TypeDeclaration[]): Demand[] {
  const declaration = env.typeAt(path)?.declaration;
  if (!declaration || isPredefined(path) || declaration.immediate || opened.includes(declaration)) return [];
  if (declaration.representation.kind === 'abstract') return declaration.parameters.map(() => DEEPLY);
  const content = unboxedContent(declaration);
  if (!content) return [];
  const demands = demandsOf(env, content.type, [...opened, declaration]);
  return content.parameters.map((parameter) => {
    if (isVariable(parameter)) return demands.get(resolve(parameter)) ?? 0;
    return freeVariables([parameter]).some((variable) => demands.has(variable)) ? DEEPLY : 0;
  });
}
