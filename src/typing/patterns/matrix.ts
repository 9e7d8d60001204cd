/** Pattern matrices: a row for each case, a column for each part of the value still to be examined. */
import { InternalFault } from '../../diagnostics/diagnostic.ts';
import type { Constructor } from '../environment/entries.ts';
import type { TypedPattern } from '../typed-tree.ts';
import { pathKey } from '../types/paths.ts';
import { isFixed } from '../types/rows.ts';
import { alternativesOf, subpatterns } from './subpatterns.ts';
import { rowOf } from './variant-patterns.ts';

/** What a pattern tests first. Two heads of one column test the same thing exactly when their keys are equal. */
export interface Head {
  readonly key: string | number;
  readonly arity: number;
  /** A pattern with this head. */
  readonly pattern: TypedPattern;
}

/** A pattern without its variables, and with a record's omitted fields filled in. */
export type Simple =
  | { readonly kind: 'any'; readonly unlisted?: true }
  | { readonly kind: 'or'; readonly alternatives: readonly Simple[]; readonly written?: TypedPattern }
  | { readonly kind: 'node'; readonly head: Head; readonly args: readonly Simple[] };

export type PatternRow = readonly Simple[];
export type Matrix = readonly PatternRow[];

export const ANY: Simple = { kind: 'any' };

export function wildcards(count: number): Simple[] {
  return new Array(count).fill(ANY);
}

export function nodeOf(pattern: TypedPattern, key: Head['key'], args: readonly Simple[] = []): Simple {
  return { kind: 'node', head: { key, arity: args.length, pattern }, args };
}

export function constructorKey({ tag, name }: Constructor): string {
  return tag.kind === 'extension' ? pathKey(tag.path) : name;
}

export function characterNode(like: TypedPattern, value: number): Simple {
  return nodeOf({ ...like, kind: 'constant', constant: { kind: 'char', value } }, value);
}

export function simplify(pattern: TypedPattern): Simple {
  const parts = (): Simple[] => subpatterns(pattern).map(simplify);
  switch (pattern.kind) {
    case 'any':
    case 'variable':
      return ANY;
    case 'alias':
      return simplify(pattern.pattern);
    case 'or':
      return {
        kind: 'or',
        alternatives: alternativesOf(pattern).map(simplify),
        written: pattern.generated ? undefined : pattern,
      };
    case 'range': {
      const codes = Array.from({ length: pattern.high - pattern.low + 1 }, (_, offset) => pattern.low + offset);
      return { kind: 'or', alternatives: codes.map((code) => characterNode(pattern, code)) };
    }
    case 'constant': {
      const { value } = pattern.constant;
      return nodeOf(pattern, typeof value === 'bigint' ? String(value) : value);
    }
    case 'construct':
      return nodeOf(pattern, constructorKey(pattern.variant), parts());
    case 'tag':
      return nodeOf(pattern, pattern.tag, parts());
    case 'array':
      return nodeOf(pattern, pattern.elements.length, parts());
    case 'tuple':
    case 'lazy':
      return nodeOf(pattern, pattern.kind, parts());
    case 'record': {
      const args = wildcards(pattern.fields[0].field.siblings.length);
      for (const { field, pattern: part } of pattern.fields) args[field.index] = simplify(part);
      return nodeOf(pattern, pattern.kind, args);
    }
    case 'exception':
      throw new InternalFault('an exception pattern among the value patterns');
  }
}

/** Visits each alternative of a pattern that is no or-pattern itself. */
export function eachAlternative(pattern: Simple, visit: (alternative: Exclude<Simple, { kind: 'or' }>) => void): void {
  if (pattern.kind !== 'or') visit(pattern);
  else for (const alternative of pattern.alternatives) eachAlternative(alternative, visit);
}

/** The distinct heads of the first column. */
export function headsOf(rows: Matrix): Head[] {
  const heads = new Map<Head['key'], Head>();
  for (const row of rows) {
    eachAlternative(row[0], (first) => {
      if (first.kind === 'node' && !heads.has(first.head.key)) heads.set(first.head.key, first.head);
    });
  }
  return [...heads.values()];
}

/** The rows that can match a value with this head, with its parts in place of the first column. */
export function specialize(rows: Matrix, head: Head): Matrix {
  const kept: PatternRow[] = [];
  for (const row of rows) {
    eachAlternative(row[0], (first) => {
      if (first.kind === 'any') kept.push([...wildcards(head.arity), ...row.slice(1)]);
      else if (first.head.key === head.key && first.head.arity === head.arity)
        kept.push([...first.args, ...row.slice(1)]);
    });
  }
  return kept;
}

/** `specialize` for every head at once, in one pass. */
export function specializeAll(rows: Matrix, heads: readonly Head[]): Matrix[] {
  const groups = new Map(heads.map((head) => [head.key, [] as PatternRow[]]));
  for (const row of rows) {
    const rest = row.slice(1);
    eachAlternative(row[0], (first) => {
      if (first.kind === 'node') groups.get(first.head.key)?.push([...first.args, ...rest]);
      else for (const head of heads) groups.get(head.key)?.push([...wildcards(head.arity), ...rest]);
    });
  }
  return [...groups.values()];
}

/** The rows that match whatever the first column holds, without that column. */
export function defaultRows(rows: Matrix): Matrix {
  const kept: PatternRow[] = [];
  for (const row of rows) eachAlternative(row[0], (first) => first.kind === 'any' && kept.push(row.slice(1)));
  return kept;
}

/** Whether every value has one of these heads. With `closing`, a variant's row is taken as if it were closed now. */
export function isComplete(heads: readonly Head[], closing = false): boolean {
  const { pattern } = heads[0];
  switch (pattern.kind) {
    case 'construct':
      return heads.length === pattern.variant.siblings.length;
    case 'constant':
      return pattern.constant.kind === 'char' && heads.length === 256;
    case 'array':
      return false;
    case 'tag': {
      const row = rowOf(pattern.env, pattern.type);
      if (!row) return false;
      const willClose = closing && !isFixed(row);
      const tags = new Set(heads.map(({ key }) => key));
      const isCovered = [...row.fields].every(
        ([tag, field]) =>
          tags.has(tag) || field.kind === 'absent' || (willClose && field.kind === 'possible' && !field.matched),
      );
      return isCovered && (willClose || row.closed);
    }
    default:
      return true;
  }
}
