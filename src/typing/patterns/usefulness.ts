/**
 * Finds the values that a pattern matches and earlier cases do not (Maranget, "Warnings for pattern matching", 2007).
 *
 * To search the rows `Some 1` and `None` with `_`, split on the first column. Its heads, `Some` and `None`, are all
 * that an option has, so each is searched in turn. Under `Some` the only head is `1`, which leaves other integers, and
 * no row has a wildcard there: `Some 0` is a witness. A match is exhaustive when `_` has no witness against all its
 * cases, and a case is unused when it has none against those before it.
 */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Constructor } from '../environment/entries.ts';
import type { TypedConstant, TypedPattern } from '../typed-tree.ts';
import {
  ANY,
  characterNode,
  constructorKey,
  defaultRows,
  type Head,
  headsOf,
  isComplete,
  type Matrix,
  nodeOf,
  type PatternRow,
  type Simple,
  specialize,
  specializeAll,
  wildcards,
} from './matrix.ts';
import { isAbsentTag, rowOf } from './variant-patterns.ts';

/** The problem is NP-hard, so a match that needs more rows examined than this is refused. */
const WORK_LIMIT = 50_000_000;

export class WitnessSearch {
  private work = 0;

  constructor(private readonly location: Location) {}

  isUseful(rows: Matrix, row: PatternRow): boolean {
    return !this.search(rows, row, false).next().done;
  }

  /** Every witness, lazily. The caller may still reject one whose GADT constructors cannot be typed together. */
  witnesses(rows: Matrix, row: PatternRow): Generator<PatternRow> {
    return this.search(rows, row, true);
  }

  /** Without `all`, a column with a missing head is searched only there, which finds a witness if there is any. */
  private *search(rows: Matrix, row: PatternRow, all: boolean): Generator<PatternRow> {
    this.work += (rows.length + 1) * (row.length + 1);
    if (this.work > WORK_LIMIT) fail(this.location, messages.matchTooComplex());
    if (rows.length === 0) {
      if (!row.some(isAbsent)) yield row;
      return;
    }
    if (rows.some((earlier) => earlier.every((pattern) => pattern.kind === 'any'))) return;
    const [first, ...rest] = row;
    if (first.kind === 'or') {
      for (const alternative of first.alternatives) yield* this.search(rows, [alternative, ...rest], all);
    } else if (first.kind === 'node') {
      if (!isAbsent(first)) yield* this.under(first.head, specialize(rows, first.head), [...first.args, ...rest], all);
    } else {
      const heads = comparableHeads(headsOf(rows));
      if (!heads) return;
      const complete = heads.length > 0 && isComplete(heads);
      if (!complete) {
        const missing = heads.length > 0 ? missingHeads(heads) : ANY;
        for (const witness of this.search(defaultRows(rows), rest, all)) yield [missing, ...witness];
        if (!all) return;
      }
      for (const [index, group] of specializeAll(rows, heads).entries()) {
        const head = heads[index];
        if (!isAbsentTag(head.pattern)) yield* this.under(head, group, [...wildcards(head.arity), ...rest], all);
      }
    }
  }

  private *under(head: Head, rows: Matrix, row: PatternRow, all: boolean): Generator<PatternRow> {
    for (const witness of this.search(rows, row, all)) {
      yield [{ kind: 'node', head, args: witness.slice(0, head.arity) }, ...witness.slice(head.arity)];
    }
  }
}

/**
 * A polymorphic field, or two GADT equations at once, can put patterns of several types in one column. Heads of one
 * sort that cannot share a type show that no value gets here. Of different sorts, only the last is searched.
 */
function comparableHeads(heads: Head[]): Head[] | undefined {
  const last = heads.at(-1)?.pattern;
  const alike = heads.filter(({ pattern }) => pattern.kind === last?.kind);
  const outlineOf = ({ pattern, arity }: Head): string | number => {
    if (pattern.kind === 'constant') return pattern.constant.kind;
    if (pattern.kind !== 'construct') return pattern.kind === 'tuple' || pattern.kind === 'record' ? arity : 0;
    return pattern.variant.siblings.length;
  };
  return alike.every((head) => outlineOf(head) === outlineOf(alike[0])) ? alike : undefined;
}

function isAbsent(pattern: Simple): boolean {
  if (pattern.kind === 'or') return pattern.alternatives.every(isAbsent);
  return pattern.kind === 'node' && (isAbsentTag(pattern.head.pattern) || pattern.args.some(isAbsent));
}

export function constructorNode(like: TypedPattern, variant: Constructor): Simple {
  const pattern: TypedPattern = { ...like, kind: 'construct', variant, args: [] };
  return nodeOf(pattern, constructorKey(variant), wildcards(variant.args.length));
}

/** Stands for a tag or an extension constructor that the type allows but does not list. */
const UNLISTED: Simple = { kind: 'any', unlisted: true };

/** A pattern for some values that have none of these heads. */
function missingHeads(heads: readonly Head[]): Simple {
  const { pattern } = heads[0];
  const keys = new Set(heads.map(({ key }) => key));
  const firstFree = (keyOf: (count: number) => Head['key']): number => {
    let count = 0;
    while (keys.has(keyOf(count))) count++;
    return count;
  };
  switch (pattern.kind) {
    case 'construct': {
      const others = pattern.variant.siblings.filter(({ name }) => !keys.has(name));
      return others.length > 0
        ? { kind: 'or', alternatives: others.map((each) => constructorNode(pattern, each)) }
        : UNLISTED;
    }
    case 'tag': {
      const others = [...(rowOf(pattern.env, pattern.type)?.fields ?? [])].flatMap(([tag, field]) => {
        if (keys.has(tag) || field.kind === 'absent') return [];
        const hasArgument = field.kind === 'present' ? field.argument : !field.constant;
        return [nodeOf({ ...pattern, tag }, tag, hasArgument ? [ANY] : [])];
      });
      return others.length > 0 ? { kind: 'or', alternatives: others } : UNLISTED;
    }
    case 'array': {
      const length = firstFree((count) => count);
      return nodeOf(pattern, length, wildcards(length));
    }
    case 'constant': {
      const { kind } = pattern.constant;
      if (kind === 'char') return characterNode(pattern, (97 + firstFree((count) => (97 + count) % 256)) % 256);
      const constantFor = (count: number): TypedConstant => {
        if (kind === 'string') return { kind, value: '*'.repeat(count) };
        return kind === 'float' ? { kind, value: count } : { kind, value: BigInt(count) };
      };
      const keyOf = (count: number): Head['key'] => (kind === 'float' ? count : String(constantFor(count).value));
      const count = firstFree(keyOf);
      return nodeOf({ ...pattern, constant: constantFor(count) }, keyOf(count));
    }
    default:
      return ANY;
  }
}
