/** Finds the parts of types that must be printed once, with `as 'a`, and by that name afterwards. */
import { fieldTypes, flattenRow, isExact } from '../types/rows.ts';
import { childrenOf } from '../types/traversal.ts';
import { type NamedShape, type Row, type RowField, resolve, type Type } from '../types/types.ts';

/** The node that carries a type's name. Variants that share a row variable are one type, so it is that variable. */
export function identityOf(type: Type): Type {
  const node = resolve(type);
  if (node.shape.kind !== 'variant') return node;
  const row = flattenRow(node.shape.row);
  return isExact(row) || row.more.shape.kind === 'end' ? node : row.more;
}

/** The tags of a flattened row that are not absent, in alphabetical order. */
export function visibleFields(row: Row): [string, RowField][] {
  return [...row.fields].filter(([, field]) => field.kind !== 'absent').sort(([a], [b]) => (a < b ? -1 : 1));
}

/** The abbreviation that can stand for the tags of a flattened row. A conjunction of types rules it out. */
export function abbreviationOf(row: Row): NamedShape | undefined {
  for (const field of row.fields.values()) {
    if (field.kind === 'possible' && !(row.closed && field.args.length === (field.constant ? 0 : 1))) return undefined;
  }
  return row.name;
}

function printedChildren(node: Type): readonly Type[] {
  if (node.shape.kind !== 'variant') return childrenOf(node);
  const row = flattenRow(node.shape.row);
  return abbreviationOf(row)?.args ?? visibleFields(row).flatMap(([, field]) => fieldTypes(field));
}

export interface Sharing {
  /** The identities of the nodes on a cycle, and of the inexact variants that occur twice. */
  readonly aliased: Set<Type>;
  /** The names that the user gave to variables. */
  readonly givenNames: Set<string>;
}

export function findSharing(types: readonly Type[]): Sharing {
  const sharing: Sharing = { aliased: new Set(), givenNames: new Set() };
  const ancestors = new Set<Type>();
  const visits = new Map<Type, number>();

  const visit = (type: Type): void => {
    const node = resolve(type);
    const identity = identityOf(node);
    if (identity.shape.kind === 'variable' && identity.shape.name) sharing.givenNames.add(identity.shape.name);
    if (node.shape.kind === 'variable') return;
    const count = visits.get(identity) ?? 0;
    if (ancestors.has(identity) || (count > 0 && identity !== node)) {
      sharing.aliased.add(identity);
      return;
    }
    // A second visit finds all that occurs twice. More would take exponential time on a heavily shared type.
    if (count === 2) return;
    visits.set(identity, count + 1);
    ancestors.add(identity);
    for (const child of printedChildren(node)) visit(child);
    ancestors.delete(identity);
  };

  for (const type of types) visit(type);
  return sharing;
}
