import type { Env } from '../environment/env.ts';
import { Clash, clashOf } from './clash.ts';
import { refine, requireCompatible } from './equations.ts';
import { expandOnce, expandOnceOrClash } from './expand.ts';
import { lowerLevel, raiseScope } from './levels.ts';
import { unifyPackages } from './packages.ts';
import { samePath } from './paths.ts';
import { flattenRow, isExact } from './rows.ts';
import { childrenOf, containsNode } from './traversal.ts';
import { type ArrowShape, isOptional, resolve, sameNames, shapeOf, type Type } from './types.ts';
import { unifyRows } from './unify-rows.ts';

/** Makes two types equal, or throws a `Clash`. What it changed before a clash stays changed. */
export function unify(env: Env, a: Type, b: Type): void {
  if (resolve(a) !== resolve(b)) new Unifier(env).unify(a, b);
}

/** Unifies if it can, and otherwise changes nothing. */
export function tryUnify(env: Env, a: Type, b: Type): boolean {
  const snapshot = env.store.snapshot();
  const clash = clashOf(() => unify(env, a, b));
  if (clash) env.store.undoTo(snapshot);
  return !clash;
}

/** Whether two nodes are plainly the same type: one node, or one name over the same arguments, to some depth. */
export function isSameApplication(a: Type, b: Type, depth = 8): boolean {
  if (resolve(a) === resolve(b)) return true;
  const left = shapeOf(a);
  const right = shapeOf(b);
  if (left.kind !== 'named' || right.kind !== 'named' || depth === 0 || !samePath(left.path, right.path)) return false;
  return left.args.every((argument, index) => isSameApplication(argument, right.args[index], depth - 1));
}

export class Unifier {
  /** The variants and abbreviations being unified further up. Meeting such a pair again closes a cycle. */
  private readonly assumed: (readonly [Type, Type])[] = [];
  /** Whether an equation was added, or a clash excused, because of a GADT pattern. */
  refined = false;

  constructor(
    /** Grows by each equation that a GADT pattern adds. */
    public env: Env,
    /** Set when matching a GADT constructor: the level of the branch in which its equations hold. */
    readonly equationScope?: number,
    /** When asking whether a case is possible at all. A recursive module can make a type that contains itself. */
    private readonly excusesCycles = false,
  ) {}

  unify(first: Type, second: Type): void {
    const a = resolve(first);
    const b = resolve(second);
    if (a === b) return;
    try {
      if (a.shape.kind === 'variable') this.bind(a, b);
      else if (b.shape.kind === 'variable') this.bind(b, a);
      else if (!this.joinConstants(a, b)) this.unifyExpanded(a, b);
    } catch (error) {
      if (error instanceof Clash) error.trace.unshift([a, b]);
      throw error;
    }
  }

  unifyAll(left: readonly Type[], right: readonly Type[]): void {
    if (left.length !== right.length) throw new Clash();
    for (let index = 0; index < left.length; index++) this.unify(left[index], right[index]);
  }

  private bind(variable: Type, type: Type): void {
    if (this.occurs(variable, type)) {
      // An abbreviation may drop the argument that holds the variable.
      const expansion = expandOnce(this.env, type);
      if (expansion) this.unify(variable, expansion);
      else if (!this.excusesCycles) throw new Clash({ kind: 'occurs', variable, within: type });
    } else this.merge(variable, type);
  }

  /** Whether binding the variable would make a cycle that passes through no variant. */
  private occurs(variable: Type, type: Type): boolean {
    if (childrenOf(type).length === 0) return false;
    const innocent = new Set<Type>();
    const search = (part: Type, isRoot: boolean): boolean => {
      const node = resolve(part);
      if (node === variable) return true;
      if (node.shape.kind === 'variant' || innocent.has(node)) return false;
      innocent.add(node);
      if (childrenOf(node).some((child) => search(child, false))) {
        const expansion = expandOnce(this.env, node);
        const isGuilty = !expansion || search(expansion, false);
        if (isGuilty) innocent.delete(node);
        if (!expansion || isGuilty) return true;
        if (shapeOf(expansion).kind === 'variant') return false;
        if (isRoot) return true;
        this.env.store.link(node, expansion);
      }
      return false;
    };
    return search(type, true);
  }

  private merge(node: Type, target: Type): void {
    lowerLevel(this.env, target, node.level);
    raiseScope(this.env, target, node.scope);
    this.join(node, resolve(target));
  }

  /** Links a node to its equal. Of two alike, the heavier stands for both, or a much-used type would grow a long chain. */
  private join(node: Type, target: Type): void {
    const { store, context } = this.env;
    const { shape } = node;
    const isHeavier = node.weight > target.weight;
    store.link(node, target);
    if (!isHeavier || node === target || shape.kind !== target.shape.kind) return;
    if (!context.weakNames.of(node) && !context.weakNames.of(target)) store.reverseLink(node, target);
  }

  /** Joins two uses of one constant type, without the expansion that could need an equation. */
  private joinConstants(a: Type, b: Type): boolean {
    let left: Type | undefined = a;
    let right: Type | undefined = b;
    while (left?.shape.kind === 'named' && right?.shape.kind === 'named') {
      if (left.shape.args.length === 0 && samePath(left.shape.path, right.shape.path)) {
        this.merge(left, right);
        return true;
      }
      if (!this.env.hasEquations) return false;
      // Plain abbreviations are expanded before equations, and older equations before newer.
      const scopes: number[] = [left.shape.path, right.shape.path].map((path) => {
        const declaration = this.env.typeAt(path)?.declaration;
        return declaration?.manifest ? (declaration.equationScope ?? 0) : Number.POSITIVE_INFINITY;
      });
      if (scopes[0] > scopes[1]) right = expandOnce(this.env, right);
      else left = expandOnce(this.env, left);
    }
    return false;
  }

  private expand(type: Type): Type {
    let node = resolve(type);
    for (let next = expandOnceOrClash(this.env, node); next; next = expandOnceOrClash(this.env, node)) node = next;
    return node;
  }

  private unifyExpanded(a: Type, b: Type): void {
    const headA = this.expand(a);
    const headB = this.expand(b);
    const level = Math.min(headA.level, headB.level);
    const scope = Math.max(headA.scope, headB.scope);
    for (const side of [b, a]) lowerLevel(this.env, side, level);
    for (const side of [b, a]) raiseScope(this.env, side, scope);
    const left = resolve(headA);
    const right = resolve(headB);
    if (left === right) return;
    if (left.shape.kind === 'variable') this.bind(left, resolve(b));
    else if (right.shape.kind === 'variable') this.bind(right, resolve(a));
    else {
      const isLeftAbbreviated = left !== resolve(a);
      const isRightAbbreviated = right !== resolve(b);
      if (isLeftAbbreviated || isRightAbbreviated || left.shape.kind === 'variant') {
        if (this.assumed.some(([x, y]) => isSameApplication(x, a) && isSameApplication(y, b))) return;
        this.assumed.push([a, b]);
        try {
          this.unifyHeads(left, right);
        } finally {
          this.assumed.pop();
        }
      } else this.unifyHeads(left, right);
      if (this.equationScope !== undefined) return;
      // A bare structure takes on the name of an abbreviation that it meets, so that answers show that name.
      if (isLeftAbbreviated && !isRightAbbreviated) this.adopt(right, a, true);
      else if (!isLeftAbbreviated) this.adopt(left, b, isRightAbbreviated);
    }
  }

  private adopt(structure: Type, twin: Type, isAbbreviation: boolean): void {
    const node = resolve(structure);
    if (!isAbbreviation) this.join(node, resolve(twin));
    else if ((node.shape.kind === 'variant' && isExact(flattenRow(node.shape.row))) || !containsNode(twin, node))
      this.env.store.link(node, resolve(twin));
  }

  private unifyHeads(left: Type, right: Type): void {
    const one = shapeOf(left);
    const other = shapeOf(right);
    if (one.kind === 'arrow' && other.kind === 'arrow') this.unifyArrows(one, other);
    else if (one.kind === 'tuple' && other.kind === 'tuple' && sameNames(one.labels, other.labels)) {
      this.unifyAll(one.items, other.items);
    } else if (one.kind === 'variant' && other.kind === 'variant') {
      this.unifyOrExcuse(left, right, () => unifyRows(this, left, one.row, right, other.row));
    } else if (one.kind === 'package' && other.kind === 'package') {
      this.unifyOrExcuse(left, right, () => unifyPackages(this, one, other));
    } else if (this.equationScope !== undefined && (one.kind === 'named' || other.kind === 'named')) {
      refine(this, left, right, this.equationScope);
    } else if (one.kind === 'named' && other.kind === 'named' && samePath(one.path, other.path)) {
      this.unifyAll(one.args, other.args);
    } else if (one.kind !== 'end' || other.kind !== 'end') throw new Clash();
  }

  /** Under a GADT pattern, an abstract row or signature may hide an equality that no equation can state. */
  private unifyOrExcuse(left: Type, right: Type, work: () => void): void {
    const { env, equationScope } = this;
    if (equationScope === undefined) {
      work();
      return;
    }
    const snapshot = env.store.snapshot();
    if (!clashOf(work)) return;
    env.store.undoTo(snapshot);
    this.env = env;
    requireCompatible(this, left, right, equationScope);
  }

  private unifyArrows(one: ArrowShape, other: ArrowShape): void {
    if (one.label !== other.label) {
      const ignoresLabels = this.env.context.settings.ignoreLabels || this.equationScope !== undefined;
      if (!ignoresLabels || isOptional(one.label) || isOptional(other.label)) throw new Clash();
    }
    this.unify(one.from, other.from);
    this.unify(one.to, other.to);
    const guesses = [one.guess, other.guess].filter((guess) => guess?.confirmed === false);
    if (guesses.length === 1 && guesses[0]) this.env.store.confirm(guesses[0]);
  }
}
