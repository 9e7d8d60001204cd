/** The subtyping of `(e :> t)`: variants widen, private abbreviations reveal themselves, and variance carries both. */
import type { Env } from '../environment/env.ts';
import { NEGATIVE, POSITIVE } from '../types/declarations.ts';
import { expandOnce } from '../types/expand.ts';
import { isSubpackage, packageEquations } from '../types/packages.ts';
import { samePath } from '../types/paths.ts';
import { fieldTypes, flattenRow, isExact, loosen } from '../types/rows.ts';
import {
  arrow,
  type NamedShape,
  named,
  type PackageShape,
  type Row,
  type RowField,
  resolve,
  sameNames,
  shapeOf,
  type Type,
  tuple,
} from '../types/types.ts';
import { isSameApplication, tryUnify, unify } from '../types/unify.ts';

/** Throws a `Clash` unless `lower` is a subtype of `upper`. Where subtyping has no rule, the two are unified. */
export function requireSubtype(env: Env, lower: Type, upper: Type): void {
  const subtyping = new Subtyping(env);
  subtyping.compare(lower, upper);
  for (const [a, b] of subtyping.equalities) unify(env, a, b);
}

class Subtyping {
  readonly equalities: (readonly [Type, Type])[] = [];
  private readonly assumed: (readonly [Type, Type])[] = [];

  constructor(private readonly env: Env) {}

  compare(lower: Type, upper: Type): void {
    if (resolve(lower) === resolve(upper)) return;
    if (this.assumed.some(([a, b]) => isSameApplication(a, lower) && isSameApplication(b, upper))) return;
    this.assumed.push([lower, upper]);
    if (!this.decompose(lower, upper)) this.equalities.push([lower, upper]);
  }

  private decompose(lower: Type, upper: Type): boolean {
    const one = shapeOf(lower);
    const other = shapeOf(upper);
    if (one.kind === 'variable' || other.kind === 'variable') return false;
    const lowerExpansion = expandOnce(this.env, lower);
    const upperExpansion = expandOnce(this.env, upper);
    if (lowerExpansion || upperExpansion) this.compare(lowerExpansion ?? lower, upperExpansion ?? upper);
    else if (one.kind === 'arrow' && other.kind === 'arrow' && one.label === other.label) {
      this.compare(other.from, one.from);
      this.compare(one.to, other.to);
    } else if (one.kind === 'tuple' && other.kind === 'tuple' && sameNames(one.labels, other.labels)) {
      for (const [index, item] of one.items.entries()) this.compare(item, other.items[index]);
    } else if (one.kind === 'named' && other.kind === 'named' && samePath(one.path, other.path)) this.args(one, other);
    else if (one.kind === 'variant' && other.kind === 'variant') {
      return this.rows(flattenRow(one.row), flattenRow(other.row));
    } else if (one.kind === 'package' && other.kind === 'package') return this.packages(one, other);
    else {
      const revealed = expandOnce(this.env, lower, true);
      if (revealed) this.compare(revealed, upper);
      return revealed !== undefined;
    }
    return true;
  }

  private args(one: NamedShape, other: NamedShape): void {
    const variances = this.env.typeAt(one.path)?.declaration.variances;
    one.args.forEach((argument, index) => {
      const variance = (variances?.[index] ?? POSITIVE | NEGATIVE) & (POSITIVE | NEGATIVE);
      if (variance === POSITIVE) this.compare(argument, other.args[index]);
      else if (variance === NEGATIVE) this.compare(other.args[index], argument);
      else if (variance !== 0) this.equalities.push([argument, other.args[index]]);
    });
  }

  private rows(lower: Row, upper: Row): boolean {
    if (!lower.closed) return false;
    const pairs: (readonly [Type, Type])[] = [];
    for (const [tag, field] of lower.fields) {
      if (field.kind === 'absent') continue;
      const target = upper.fields.get(tag);
      if (target?.kind !== 'present') return false;
      const argument = field.kind === 'present' ? field.argument : field.constant ? undefined : field.args[0];
      if (!argument !== !target.argument) return false;
      if (argument && target.argument) pairs.push([argument, target.argument]);
    }
    for (const [a, b] of pairs) this.compare(a, b);
    return true;
  }

  private packages(lower: PackageShape, upper: PackageShape): boolean {
    const { env } = this;
    const pairs = packageEquations(env, lower, upper, upper.names);
    const fits = () => pairs?.every(([a, b]) => tryUnify(env, a, b)) && isSubpackage(env, lower, upper);
    if (!pairs || !env.store.tentatively(fits)) return false;
    this.equalities.push(...pairs);
    return true;
  }
}

/** How many abbreviations and variants `widen` looks through. */
const WIDENING_DEPTH = 4;

/** A type whose instances are subtypes of `target`. It serves when the source of a coercion is not fully known. */
export function widen(env: Env, target: Type): Type {
  const { store } = env;
  const walk = (type: Type, positive: boolean, depth: number, visiting: readonly Type[]): Type => {
    const node = resolve(type);
    if (visiting.some((outer) => isSameApplication(outer, node))) return node;
    const inside = (part: Type, sign = positive, left = depth): Type => walk(part, sign, left, [...visiting, node]);
    const changed = (before: readonly Type[], after: readonly Type[]): boolean =>
      after.some((part, index) => part !== resolve(before[index]));
    const shape = shapeOf(node);
    switch (shape.kind) {
      case 'arrow': {
        const parts = [inside(shape.from, !positive), inside(shape.to)];
        return changed([shape.from, shape.to], parts) ? store.make(arrow(parts[0], parts[1], shape.label)) : node;
      }
      case 'tuple': {
        const items = shape.items.map((item) => inside(item));
        return changed(shape.items, items) ? store.make(tuple(items, shape.labels)) : node;
      }
      case 'named': {
        const expansion = depth > 0 && expandOnce(env, node);
        if (expansion) {
          const widened = inside(expansion, positive, depth - 1);
          if (widened === resolve(expansion)) return node;
          // As in OCaml, only a variant type from inside a module lends its name to the row.
          const after = shapeOf(widened);
          const keepsName =
            shape.path.kind === 'dot' &&
            after.kind === 'variant' &&
            !changed(tagArguments(expansion), tagArguments(widened));
          if (keepsName) store.setShape(widened, { ...after, row: { ...after.row, name: shape } });
          return widened;
        }
        const variances = env.typeAt(shape.path)?.declaration.variances ?? [];
        const args = shape.args.map((argument, index) => {
          const variance = variances[index] & (POSITIVE | NEGATIVE);
          if (variance === (POSITIVE | NEGATIVE)) return resolve(argument);
          return variance === 0 ? store.variable() : inside(argument, positive === (variance === POSITIVE));
        });
        return changed(shape.args, args) ? store.make(named(shape.path, args)) : node;
      }
      case 'variant': {
        const row = flattenRow(shape.row);
        if (!isExact(row) || depth === 0) return node;
        const fields = new Map<string, RowField>();
        for (const [tag, field] of row.fields) {
          if (field.kind !== 'present') continue;
          const argument = field.argument && inside(field.argument, positive, depth - 1);
          fields.set(tag, positive ? loosen(argument) : { kind: 'present', argument });
        }
        return store.make({ kind: 'variant', row: { fields, more: store.variable(), closed: positive } });
      }
      default:
        return node;
    }
  };
  return walk(target, true, WIDENING_DEPTH, []);
}

function tagArguments(type: Type): Type[] {
  const shape = shapeOf(type);
  return shape.kind === 'variant' ? [...flattenRow(shape.row).fields.values()].flatMap(fieldTypes) : [];
}
