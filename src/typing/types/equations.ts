/**
 * What matching a GADT constructor teaches (Garrigue and Rémy, "Ambivalent types for principal type inference with
 * GADTs", 2013). Where plain unification would clash on an abstract type, the type gains an equation for the branch.
 */

import { NOWHERE } from '../../diagnostics/location.ts';
import type { Env } from '../environment/env.ts';
import { Clash } from './clash.ts';
import {
  argumentTypes,
  INJECTIVE,
  localType,
  type Representation,
  type TypeDeclaration,
  typeItem,
} from './declarations.ts';
import { expandHead, expandOnce } from './expand.ts';
import { type Path, pathScope, samePath } from './paths.ts';
import { BYTES, STRING } from './predefined.ts';
import { flattenRow } from './rows.ts';
import { detach } from './substitution.ts';
import { childrenOf, freeVariables } from './traversal.ts';
import {
  isOptional,
  isVariable,
  type NamedShape,
  named,
  type Row,
  resolve,
  sameNames,
  shapeOf,
  type Type,
} from './types.ts';
import { isSameApplication, type Unifier } from './unify.ts';

/** Both types are expanded, and at least one is named. */
export function refine(unifier: Unifier, left: Type, right: Type, scope: number): void {
  const one = shapeOf(left);
  const other = shapeOf(right);
  if (one.kind === 'named' && other.kind === 'named' && samePath(one.path, other.path)) {
    one.args.forEach((argument, index) => {
      if (isInjective(unifier.env, one.path, index)) unifier.unify(argument, other.args[index]);
      else freeze(unifier, [argument, other.args[index]], scope);
    });
    return;
  }
  unifier.refined = true;
  const leftPath = refinablePath(unifier.env, left);
  const rightPath = refinablePath(unifier.env, right);
  if (leftPath && (!rightPath || pathScope(leftPath) > pathScope(rightPath))) equate(unifier, leftPath, right, scope);
  else if (rightPath) equate(unifier, rightPath, left, scope);
  else requireCompatible(unifier, left, right, scope);
}

/** Learns nothing from two types, but throws a `Clash` if they cannot be equal. */
export function requireCompatible(unifier: Unifier, left: Type, right: Type, scope: number): void {
  unifier.refined = true;
  freeze(unifier, [left, right], scope);
  if (!mayBeEqual(unifier.env, left, right)) throw new Clash();
}

export function mayBeEqual(env: Env, left: Type, right: Type): boolean {
  return new Compatibility(env).types(left, right);
}

function isInjective(env: Env, path: Path, index: number): boolean {
  const declaration = env.typeAt(path)?.declaration;
  if (!declaration) return false;
  return isDistinct(path, declaration) || (declaration.variances[index] & INJECTIVE) !== 0;
}

/** Whether no other name can stand for this type: it has a representation, or was declared abstract right here. */
function isDistinct(path: Path, declaration: TypeDeclaration): boolean {
  return declaration.representation.kind !== 'abstract' || (path.kind === 'ident' && !declaration.isLocal);
}

function refinablePath(env: Env, type: Type): Path | undefined {
  const shape = shapeOf(type);
  if (shape.kind !== 'named' || shape.args.length > 0) return undefined;
  const declaration = env.typeAt(shape.path)?.declaration;
  const isRefinable = declaration && !declaration.manifest && !declaration.isPrivate;
  return isRefinable && !isDistinct(shape.path, declaration) ? shape.path : undefined;
}

function equate(unifier: Unifier, path: Path, type: Type, scope: number): void {
  freeze(unifier, [type], scope);
  const { env } = unifier;
  if (reaches(env, type, path)) return;
  const equationScope = Math.max(pathScope(path), scope);
  unifier.env = env.addEquation(path, { ...localType(NOWHERE), manifest: detach(env.store, type), equationScope });
}

/** A recursive equation is dropped, since expanding it would never end. A variant guards it, outside a constraint. */
function reaches(env: Env, root: Type, path: Path): boolean {
  const seen = [new Set<Type>(), new Set<Type>()];
  const search = (type: Type, isConstrained: boolean, expanding: readonly Type[]): boolean => {
    const node = resolve(type);
    const { shape } = node;
    if (seen[Number(isConstrained)].has(node) || (shape.kind === 'variant' && !isConstrained)) return false;
    seen[Number(isConstrained)].add(node);
    if (shape.kind !== 'named') return childrenOf(node).some((child) => search(child, isConstrained, expanding));
    if (samePath(shape.path, path)) return true;
    if (expanding.some((outer) => isSameApplication(outer, node))) return false;
    const expansion = expandOnce(env, node, true);
    if (expansion) return search(expansion, isConstrained, [...expanding, node]);
    const parameters = env.typeAt(shape.path)?.declaration.parameters ?? [];
    const isFree = (index: number): boolean => !parameters[index] || isVariable(parameters[index]);
    return shape.args.some((argument, index) => search(argument, isConstrained || !isFree(index), expanding));
  };
  return search(root, false, []);
}

/** An equation may not mention a variable, so each becomes a new abstract type. */
function freeze(unifier: Unifier, types: readonly Type[], scope: number): void {
  const { store } = unifier.env;
  for (const variable of freeVariables(types)) {
    const shape = shapeOf(variable);
    let taken = 0;
    while (unifier.env.find('type', `$${taken}`)) taken++;
    const ident = store.ident(shape.kind === 'variable' && shape.name ? `$'${shape.name}` : `$${taken}`, scope);
    unifier.env = unifier.env.add(typeItem(ident, localType(NOWHERE)));
    if (variable.level < scope) throw new Clash({ kind: 'escape', path: ident });
    store.link(variable, store.make(named(ident), variable.level));
  }
}

function membersOf(representation: Representation): { names: string[]; types: readonly Type[] } {
  const fields = representation.kind === 'record' ? representation.fields : [];
  const constructors = representation.kind === 'variant' ? representation.constructors : [];
  return {
    names: [...fields.map(({ name, mutable }) => `${mutable} ${name}`), ...constructors.map(({ name }) => name)],
    types: [...fields.map(({ type }) => type), ...constructors.flatMap(argumentTypes)],
  };
}

/** Decides whether two types could be equal in some world: false only when they are provably different. */
class Compatibility {
  private readonly assumed: (readonly [Type, Type])[] = [];

  constructor(private readonly env: Env) {}

  types(a: Type, b: Type): boolean {
    if (this.assumed.some(([x, y]) => isSameApplication(x, a) && isSameApplication(y, b))) return true;
    this.assumed.push([a, b]);
    const one = shapeOf(expandHead(this.env, a, true));
    const other = shapeOf(expandHead(this.env, b, true));
    if (one.kind === 'variable' || other.kind === 'variable') return true;
    if (one.kind === 'named' && other.kind === 'named') return this.named(one, other);
    if (one.kind === 'named') return !this.distinctRepresentation(one);
    if (other.kind === 'named') return !this.distinctRepresentation(other);
    if (one.kind === 'arrow' && other.kind === 'arrow') {
      const labelsAgree = one.label === other.label || !(isOptional(one.label) || isOptional(other.label));
      return labelsAgree && this.all([one.from, one.to], [other.from, other.to]);
    }
    if (one.kind === 'tuple' && other.kind === 'tuple') {
      return sameNames(one.labels, other.labels) && this.all(one.items, other.items);
    }
    if (one.kind === 'variant' && other.kind === 'variant') {
      const rows = [flattenRow(one.row), flattenRow(other.row)];
      return this.admits(rows[0], rows[1]) && this.admits(rows[1], rows[0]);
    }
    return one.kind === other.kind;
  }

  private all(left: readonly Type[], right: readonly Type[]): boolean {
    return left.length === right.length && left.every((type, index) => this.types(type, right[index]));
  }

  private distinctRepresentation({ path }: NamedShape): Representation | undefined {
    const declaration = this.env.typeAt(path)?.declaration;
    return declaration && isDistinct(path, declaration) ? declaration.representation : undefined;
  }

  private named(one: NamedShape, other: NamedShape): boolean {
    if (samePath(one.path, other.path)) {
      return one.args.every((type, at) => !isInjective(this.env, one.path, at) || this.types(type, other.args[at]));
    }
    const left = this.distinctRepresentation(one);
    const right = this.distinctRepresentation(other);
    if (!left || !right || [one, other].every(({ path }) => path === STRING || path === BYTES)) return true;
    // Two types from different modules may be re-exports of one another, if they are spelt alike.
    if (left.kind !== right.kind || (one.path.kind === 'ident' && other.path.kind === 'ident')) return false;
    const [first, second] = [left, right].map(membersOf);
    return (
      left.kind !== 'abstract' &&
      sameNames(first.names, second.names) &&
      this.all([...one.args, ...first.types], [...other.args, ...second.types])
    );
  }

  /** Whether `row` can have every tag that `other` certainly has. */
  private admits(row: Row, other: Row): boolean {
    return [...other.fields].every(([tag, field]) => {
      const own = row.fields.get(tag);
      if (field.kind !== 'present') return true;
      if (!own || own.kind === 'absent') return !own && !row.closed;
      if (own.kind === 'possible') return own.constant === !field.argument;
      return own.argument && field.argument
        ? this.types(own.argument, field.argument)
        : own.argument === field.argument;
    });
  }
}
