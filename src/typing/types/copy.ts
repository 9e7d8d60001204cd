/** Instantiation: a use of a type scheme copies its generic nodes, and shares the others. */

import { flattenRow } from './rows.ts';
import type { TypeStore } from './store.ts';
import { mapRow, mapShape } from './traversal.ts';
import { GENERIC, resolve, type Shape, type Type, VARIABLE } from './types.ts';

/** A few nested `let`s can double a type many times over. */
export const MAX_TYPE_SIZE = 200_000;

export class TypeTooLarge extends Error {}

export type Copier = (type: Type) => Type;

export interface CopyOptions {
  /** The level of the copies; by default, the current one. */
  readonly level?: number;
  readonly keepNames?: boolean;
  /** Copies already decided, such as an abbreviation's arguments for its parameters. */
  readonly copies?: Map<Type, Type>;
  /** Drops the upper bound and the undecided tags of each variant, so that patterns can be checked apart from them. */
  readonly loosenRows?: boolean;
}

/** Several types copied by one instantiator keep the variables that they share. */
export function instantiator(store: TypeStore, options: CopyOptions = {}): Copier {
  const { level = store.level, copies = new Map<Type, Type>() } = options;
  let variantsByRow: Map<Type, Type> | undefined;

  const copy = (type: Type): Type => {
    const node = resolve(type);
    if (node.level !== GENERIC) return node;
    const known = copies.get(node);
    if (known) return known;
    const { shape } = node;
    const fresh = store.make(VARIABLE, level);
    fresh.scope = node.scope;
    fresh.literal = node.literal;
    if (copies.set(node, fresh).size > MAX_TYPE_SIZE) throw new TypeTooLarge();
    if (shape.kind === 'variant') fresh.shape = copyVariant(shape, fresh);
    else if (shape.kind !== 'variable' || options.keepNames) fresh.shape = mapShape(shape, copy);
    return fresh;
  };

  const copyVariant = (shape: Extract<Shape, { kind: 'variant' }>, fresh: Type): Shape => {
    const row = flattenRow(shape.row);
    // Variants that share a row variable are one type, and must stay so.
    variantsByRow ??= new Map();
    const twin = variantsByRow.get(row.more);
    if (twin) return { kind: 'link', target: twin };
    variantsByRow.set(row.more, fresh);
    const fields = [...row.fields];
    const undecided = fields.some(([, field]) => field.kind === 'possible');
    if (options.loosenRows && undecided && row.more.shape.kind === 'variable') {
      const decided = new Map(fields.filter(([, field]) => field.kind !== 'possible'));
      const loose = { fields: decided, more: row.more, closed: false };
      return { kind: 'variant', row: mapRow(loose, store.variable(level), copy) };
    }
    return { kind: 'variant', row: mapRow(row, copy(row.more), copy) };
  };

  return copy;
}

export function instance(store: TypeStore, type: Type): Type {
  const node = resolve(type);
  return node.level === GENERIC ? instantiator(store)(node) : node;
}

/** A copy that stays generic, so that unifying with it leaves the original alone and its parts principal. */
export function genericInstance(store: TypeStore, type: Type): Type {
  const node = resolve(type);
  return node.level === GENERIC ? instantiator(store, { level: GENERIC })(node) : node;
}
