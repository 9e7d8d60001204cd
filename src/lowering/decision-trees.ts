/**
 * Compiles patterns to a decision tree (Maranget, "Compiling pattern matching to good decision trees", 2008).
 *
 * For the rows `([], _)`, `(_, [])` and `(x :: _, y :: _)`: the first row needs the first column, so that is tested.
 * If it is `[]`, the first row has nothing left to test, and wins. If it is `::`, the other two rows remain, with the
 * head and tail as new columns, and the second column is tested next. No part of the value is tested twice.
 *
 * A row with a wildcard is copied into every branch, which can make the tree exponential. Past a budget, the rows are
 * instead tried in runs, each falling through to the next, which may repeat a test but copies nothing. OCaml always
 * works so, and a guard that writes to the value can tell: each run reads it afresh. Such a match is cut where OCaml cuts it.
 */

import type { Term } from '../eval/core-tree.ts';
import { alternativesOf } from '../typing/patterns/subpatterns.ts';
import type { TypedPattern } from '../typing/typed-tree.ts';
import type { Ident } from '../typing/types/paths.ts';
import { type HeadKey, keysOf, partsOf, subjectsOf } from './pattern-heads.ts';
import type { Scope } from './scope.ts';
import { local } from './terms.ts';

export type Bindings = readonly (readonly [Ident, Term])[];

export type Decision =
  | { readonly kind: 'fail' }
  /** If the case has a guard and it fails, `otherwise` goes on. */
  | { readonly kind: 'case'; readonly index: number; readonly bindings: Bindings; readonly otherwise?: Decision }
  | { readonly kind: 'load'; readonly slot: number; readonly value: Term; readonly next: Decision }
  /** `head` is any one of the patterns tested. Without `fallback`, the branches cover every value. */
  | {
      readonly kind: 'test';
      readonly subject: Term;
      readonly head: TypedPattern;
      readonly branches: readonly Branch[];
      readonly fallback?: Decision;
    }
  /** A `fail` in `first` goes on with `second`. */
  | { readonly kind: 'either'; readonly first: Decision; readonly second: Decision };

export interface Branch {
  readonly keys: HeadKey[];
  readonly decision: Decision;
}

export interface Row {
  /** A missing pattern matches anything. */
  readonly patterns: readonly (TypedPattern | undefined)[];
  readonly bindings: Bindings;
  readonly index: number;
  readonly guarded: boolean;
}

const FAIL: Decision = { kind: 'fail' };

const LONG_MATCH = 64;

export class DecisionBuilder {
  /** Set if a total match can fail, since a later run tests something mutable that an earlier one has tested. */
  isDegraded = false;
  /** The guarded cases whose alternatives lie in more than one run, so that each run could try the guard. */
  readonly cutCases = new Set<number>();
  private budget: number;
  private isInLaterRun = false;
  /** The parts that lie in something mutable and have yet to be read. */
  private readonly mutableParts = new Set<Term>();
  /** The values that a later run has read, or reached through one that it read, from something mutable. */
  private readonly readAgain = new Set<Term>();

  constructor(
    private readonly scope: Scope,
    rowCount: number,
    /** Whether the value may change while it is being matched. */
    private readonly mayChange = false,
  ) {
    this.budget = 2000 + 20 * rowCount;
  }

  /** With `total`, some row is known to match. */
  build(rows: readonly Row[], subjects: readonly Term[], total: boolean): Decision {
    if (rows.length === 0) return FAIL;
    this.budget -= rows.length;
    const first = withoutVariables(rows[0], subjects);
    if (this.mayChange && subjects.length > 0) return this.leftmost(rows, subjects, total);
    const column = first.patterns.findIndex(Boolean);
    if (column >= 0)
      return this.split(
        [first, ...rows.slice(1)].flatMap((row) => alternatives(row, column, subjects[column])),
        subjects,
        column,
        total,
      );
    return (first.guarded && this.inHalves(rows, subjects, total)) || this.leaf(first, rows, subjects, total);
  }

  private leftmost(all: readonly Row[], subjects: readonly Term[], total: boolean): Decision {
    const [subject] = subjects;
    // A part is read when its column comes first.
    if (subject.kind !== 'local' && subject.kind !== 'constant' && subject.kind !== 'global') {
      const slot = this.scope.freshSlot();
      const loaded = local(slot);
      if (this.readAgain.has(subject) || (this.isInLaterRun && this.mutableParts.has(subject)))
        this.readAgain.add(loaded);
      return { kind: 'load', slot, value: subject, next: this.leftmost(all, subjects.with(0, loaded), total) };
    }
    const rows = all.flatMap((row) => alternatives(row, 0, subjects[0]));
    const head = rows.find(({ patterns }) => patterns[0])?.patterns[0];
    if (head?.kind === 'tuple' || head?.kind === 'record') return this.enter(head, rows, subjects, 0, total);
    const end = rows.findIndex(({ patterns }) => !patterns[0] !== !rows[0].patterns[0]);
    if (end > 0) return this.inRuns(rows, end, subjects, total);
    if (head) return this.split(rows, subjects, 0, total);
    return this.build(
      rows.map((row) => ({ ...row, patterns: row.patterns.slice(1) })),
      subjects.slice(1),
      total,
    );
  }

  /** Tries the rows before `end`, and then the others. */
  private inRuns(rows: readonly Row[], end: number, subjects: readonly Term[], total: boolean): Decision {
    if (rows[end].guarded && rows[end].index === rows[end - 1].index) this.cutCases.add(rows[end].index);
    const first = this.build(rows.slice(0, end), subjects, false);
    const { isInLaterRun } = this;
    this.isInLaterRun = true;
    const second = this.build(rows.slice(end), subjects, total);
    this.isInLaterRun = isInLaterRun;
    return { kind: 'either', first, second };
  }

  /** Cutting a long list of cases in two, where it must be cut anyway, avoids copying its rest for each case. */
  private inHalves(rows: readonly Row[], subjects: readonly Term[], total: boolean): Decision | undefined {
    const middle = rows.findIndex(({ index }) => index === rows[rows.length >> 1].index);
    if (rows.length <= LONG_MATCH || middle === 0) return undefined;
    return this.inRuns(rows, middle, subjects, total);
  }

  private leaf(first: Row, rows: readonly Row[], subjects: readonly Term[], total: boolean): Decision {
    // A guard is tried once, even if another alternative of its pattern matches too.
    const otherwise = first.guarded
      ? this.build(
          rows.filter(({ index }) => index !== first.index),
          subjects,
          total,
        )
      : undefined;
    return { kind: 'case', index: first.index, bindings: first.bindings, otherwise };
  }

  private split(rows: readonly Row[], subjects: readonly Term[], column: number, total: boolean): Decision {
    const head = rows[0].patterns[column];
    if (!head) return this.build(rows, subjects, total);
    // Two extension constructors may be one under different names, so each is tested by itself.
    const isExtension = head.kind === 'construct' && head.variant.tag.kind === 'extension';
    const endsRun = ({ patterns: { [column]: pattern } }: Row): boolean =>
      pattern ? isExtension && keysOf(pattern)[0] !== keysOf(head)[0] : this.budget < 0;
    const end = rows.findIndex(endsRun);
    if (end > 0) return this.inHalves(rows, subjects, total) ?? this.inRuns(rows, end, subjects, total);

    const groups = new Map<HeadKey, { readonly sample: TypedPattern; readonly rows: Row[] }>();
    const general: Row[] = [];
    for (const row of rows) {
      const pattern = row.patterns[column];
      if (!pattern) for (const list of [general, ...[...groups.values()].map((group) => group.rows)]) list.push(row);
      for (const key of pattern ? keysOf(pattern) : []) {
        if (!groups.get(key)?.rows.push(row) && pattern) groups.set(key, { sample: pattern, rows: [...general, row] });
      }
    }
    const branches = new Map<unknown, Branch>();
    for (const [key, group] of groups) {
      // Heads without parts that leave the same rows share a branch.
      const identity = partsOf(group.sample).length === 0 ? this.identityOf(group.rows, column) : group;
      if (!branches.get(identity)?.keys.push(key)) {
        branches.set(identity, {
          keys: [key],
          decision: this.enter(group.sample, group.rows, subjects, column, total),
        });
      }
    }
    const without = (row: Row): Row => ({ ...row, patterns: row.patterns.toSpliced(column, 1) });
    const subject = subjects[column];
    const mayHaveChanged = this.readAgain.has(subject);
    const isAssumed = !isComplete(head, groups.size) && total && general.length === 0;
    this.isDegraded ||= isAssumed && mayHaveChanged;
    const isCovered = isComplete(head, groups.size) || (isAssumed && !mayHaveChanged);
    const fallback = isCovered ? undefined : this.build(general.map(without), subjects.toSpliced(column, 1), total);
    return { kind: 'test', subject, head, branches: [...branches.values()], fallback };
  }

  private readonly identities = new Map<unknown, number>();

  private identityOf(rows: readonly Row[], column: number): string {
    const numberOf = (thing: unknown): number =>
      this.identities.get(thing) ?? this.identities.set(thing, this.identities.size).size - 1;
    return rows
      .map(({ index, bindings, patterns }) => [index, ...[bindings, ...patterns.toSpliced(column, 1)].map(numberOf)])
      .join(';');
  }

  /** Goes on inside a value known to have the head of `sample`, loading only the parts that some row looks at. */
  private enter(
    sample: TypedPattern,
    rows: readonly Row[],
    subjects: readonly Term[],
    column: number,
    total: boolean,
  ): Decision {
    const values = subjectsOf(this.scope, sample, subjects[column]);
    const parts = rows.map(({ patterns: { [column]: pattern } }) => (pattern ? partsOf(pattern) : []));
    const needed = [...values.keys()].filter(
      (at) => sample.kind === 'lazy' || parts.some((each) => each[at] && each[at].kind !== 'any'),
    );
    const inner = rows.map((row, index) => ({
      ...row,
      patterns: row.patterns.toSpliced(column, 1, ...needed.map((at) => parts[index][at])),
    }));
    if (this.mayChange && sample.kind !== 'lazy') {
      for (const at of needed) {
        if (this.readAgain.has(subjects[column])) this.readAgain.add(values[at]);
        else if (isMutablePart(sample, at)) this.mutableParts.add(values[at]);
      }
      return this.build(inner, subjects.toSpliced(column, 1, ...needed.map((at) => values[at])), total);
    }
    const slots = needed.map(() => this.scope.freshSlot());
    const next = this.build(inner, subjects.toSpliced(column, 1, ...slots.map(local)), total);
    return slots.reduceRight(
      (rest: Decision, slot, index): Decision => ({ kind: 'load', slot, value: values[needed[index]], next: rest }),
      next,
    );
  }
}

function isComplete(head: TypedPattern, count: number): boolean {
  if (head.kind === 'construct') return count === head.variant.siblings.length;
  return head.kind === 'tuple' || head.kind === 'record' || head.kind === 'lazy';
}

/** Turns the variables and aliases at the top of one column into bindings. */
function bindColumn(row: Row, column: number, subject: Term): Row {
  const pattern = row.patterns[column];
  if (pattern?.kind !== 'any' && pattern?.kind !== 'variable' && pattern?.kind !== 'alias') return row;
  const patterns = row.patterns.with(column, pattern.kind === 'alias' ? pattern.pattern : undefined);
  const bindings = pattern.kind === 'any' ? row.bindings : [...row.bindings, [pattern.ident, subject] as const];
  return bindColumn({ ...row, patterns, bindings }, column, subject);
}

function withoutVariables(row: Row, subjects: readonly Term[]): Row {
  return subjects.reduce((sofar, subject, column) => bindColumn(sofar, column, subject), row);
}

/** A row for each alternative of the pattern in one column. */
function alternatives(row: Row, column: number, subject: Term): Row[] {
  const bound = bindColumn(row, column, subject);
  const pattern = bound.patterns[column];
  if (pattern?.kind !== 'or') return [bound];
  return alternativesOf(pattern).flatMap((side) =>
    alternatives({ ...bound, patterns: bound.patterns.with(column, side) }, column, subject),
  );
}

function isMutablePart(head: TypedPattern, at: number): boolean {
  if (head.kind === 'array') return head.arrayKind.mutable;
  return head.kind === 'record' && head.fields[0].field.siblings[at].declaration.mutable;
}
