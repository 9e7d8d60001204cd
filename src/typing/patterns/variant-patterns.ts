/**
 * Patterns over polymorphic variants. A tag in a pattern starts out possible, in an open row. Once all the patterns
 * of a match are known, each row that no wildcard covers is closed, and in the rows left open the tags become present.
 */

import { fail } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/annotations.ts';
import { tagRuledOut } from '../../diagnostics/messages/patterns.ts';
import type { Pattern } from '../../syntax/tree.ts';
import { type Expected, withType } from '../core/expected.ts';
import { lookup } from '../core/lookup.ts';
import { typeTexts, unifyOrBlame } from '../core/type-errors.ts';
import type { Env } from '../environment/env.ts';
import type { TypedPattern } from '../typed-tree.ts';
import { genericInstance, instance } from '../types/copy.ts';
import { expandHead, headShape } from '../types/expand.ts';
import { ABSENT, flattenRow, isExact, isFixed, loosen, possible, rowAtTag, tagHash } from '../types/rows.ts';
import { GENERIC, named, type Row, type RowField, type Type } from '../types/types.ts';
import { tryUnify, unify } from '../types/unify.ts';
import type { PatternChecker, PatternSyntax } from './check-pattern.ts';
import { defaultRows, type Head, headsOf, isComplete, type Matrix, simplify, specializeAll } from './matrix.ts';
import { subpatterns } from './subpatterns.ts';

export function checkTagPattern(
  checker: PatternChecker,
  pattern: PatternSyntax<'variant'>,
  expected: Expected,
): TypedPattern {
  const { store } = checker.env;
  const admitted = checker.admittedTags.get(pattern);
  if (admitted) {
    const argument =
      pattern.argument && admitted.argument && checker.check(pattern.argument, withType(expected, admitted.argument));
    return {
      kind: 'tag',
      tag: pattern.tag,
      argument,
      location: pattern.location,
      type: admitted.whole,
      env: checker.env,
    };
  }
  const type = pattern.argument && store.variable(GENERIC);
  const fields = new Map([[pattern.tag, loosen(type, true)]]);
  const row = { fields, more: store.variable(GENERIC), closed: false };
  checker.requireShape({ kind: 'variant', row }, pattern.location, expected);
  const argument = pattern.argument && type && checker.check(pattern.argument, withType(expected, type));
  return checker.node({ kind: 'tag', tag: pattern.tag, argument }, pattern.location, expected);
}

/** Adding tags to a row one by one takes quadratic time, so from this many on they are added together. */
export const MANY_TAGS = 24;

/** If the tags among an or-pattern's alternatives do not all fit, each is left to report its own fault. */
export function admitTags(checker: PatternChecker, pattern: PatternSyntax<'or'>, expected: Expected): void {
  const { env } = checker;
  const { store } = env;
  const tags = new Map<string, PatternSyntax<'variant'>>();
  let rest: Pattern = pattern;
  for (; rest.kind === 'or'; rest = rest.left) if (rest.right.kind === 'variant') tags.set(rest.right.tag, rest.right);
  if (tags.size < MANY_TAGS || new Set([...tags.keys()].map(tagHash)).size < tags.size) return;
  const args = new Map([...tags].map(([tag, { argument }]) => [tag, argument && store.variable(GENERIC)]));
  const fields = new Map([...args].map(([tag, type]) => [tag, loosen(type, true)]));
  const shape = { kind: 'variant', row: { fields, more: store.variable(GENERIC), closed: false } } as const;
  if (!tryUnify(env, store.make(shape, GENERIC), genericInstance(store, expected.type))) return;
  const whole = expandHead(env, instance(store, expected.type));
  for (const [tag, each] of tags) checker.admittedTags.set(each, { argument: args.get(tag), whole });
}

export function checkAbbreviationPattern(
  checker: PatternChecker,
  { name, location }: PatternSyntax<'abbreviation'>,
  expected: Expected,
): TypedPattern {
  const { env } = checker;
  const { store } = env;
  const { path, declaration } = lookup(env, 'type', name);
  const abbreviation = named(
    path,
    declaration.parameters.map(() => store.variable()),
  );
  const type = store.make(abbreviation);
  const row = rowOf(env, type);
  const tags = [...(row?.fields ?? [])].flatMap(([tag, field]) =>
    field.kind === 'present' ? [{ tag, ...field }] : [],
  );
  if (!row || !isExact(row) || tags.length === 0)
    fail(name.location, messages.notAnExactVariant(...typeTexts(env, type)));
  const fields = new Map(tags.map(({ tag, argument }) => [tag, loosen(argument, true)]));
  const open = { fields, more: store.variable(), closed: false, name: abbreviation };
  checker.requireShape({ kind: 'variant', row: open }, location, expected);
  return tags
    .map(({ tag, argument }) => {
      const wildcard = argument && checker.node({ kind: 'any' }, location, { type: argument });
      return checker.node({ kind: 'tag', tag, argument: wildcard }, location, expected);
    })
    .reduce((left, right) => checker.node({ kind: 'or', left, right, generated: true }, location, expected));
}

export function rowOf(env: Env, type: Type): Row | undefined {
  const shape = headShape(env, type);
  return shape.kind === 'variant' ? flattenRow(shape.row) : undefined;
}

/** The row of a tag pattern's type, with no field but its own. */
export function ownRow(pattern: TypedPattern): Row | undefined {
  const shape = pattern.kind === 'tag' ? headShape(pattern.env, pattern.type) : undefined;
  return pattern.kind === 'tag' && shape?.kind === 'variant' ? rowAtTag(shape.row, pattern.tag) : undefined;
}

/** A tag that the variant's type has ruled out matches nothing. */
export function isAbsentTag(pattern: TypedPattern): boolean {
  const row = ownRow(pattern);
  return row !== undefined && [...row.fields.values()].every(({ kind }) => kind === 'absent');
}

function hasTag(pattern: TypedPattern): boolean {
  return pattern.kind === 'tag' || subpatterns(pattern).some(hasTag);
}

/** Settles the rows that the patterns of one match have left undecided. Gives whether there was any tag. */
export function settleVariants(env: Env, patterns: readonly TypedPattern[]): boolean {
  if (!patterns.some(hasTag)) return false;
  closeRows(
    patterns.map((pattern) => [simplify(pattern)]),
    env,
  );
  for (const pattern of patterns) finishTags(pattern);
  return true;
}

/** Gives whether the rows are exhaustive once every variant is closed. Without `env`, it only asks. */
function closeRows(rows: Matrix, env?: Env): boolean {
  if (rows.length === 0 || rows[0].length === 0) return rows.length > 0;
  const heads = headsOf(rows);
  const rest = defaultRows(rows);
  if (heads.length === 0) return closeRows(rest, env);
  const everyHead = (): boolean =>
    specializeAll(rows, heads)
      .map((group) => closeRows(group, env))
      .every(Boolean);
  if (isComplete(heads, !env)) return everyHead();
  if (!env) return closeRows(rest);
  const result = everyHead();
  if (!closeRows(rest)) closeRow(env, heads[0]);
  return result;
}

function closeRow(env: Env, { pattern }: Head): void {
  const row = pattern.kind === 'tag' ? rowOf(pattern.env, pattern.type) : undefined;
  if (!row || isFixed(row)) return;
  const { store } = env;
  const unmatched = [...row.fields.values()].filter((field) => field.kind === 'possible' && !field.matched);
  for (const field of unmatched) if (field.kind === 'possible') store.decide(field, ABSENT);
  if (row.closed && unmatched.length === 0) return;
  const name = unmatched.length === 0 ? row.name : undefined;
  const closed = { fields: new Map<string, RowField>(), more: store.variable(GENERIC), closed: true, name };
  unify(env, row.more, store.make({ kind: 'variant', row: closed }, GENERIC));
}

function finishTags(pattern: TypedPattern): void {
  const { env } = pattern;
  const row = ownRow(pattern);
  const field = pattern.kind === 'tag' ? row?.fields.get(pattern.tag) : undefined;
  if (row && field?.kind === 'possible') {
    if (!row.closed && field.constant === (field.args.length === 0)) {
      env.store.decide(field, { kind: 'present', argument: field.args[0] });
      const blame = { location: pattern.location, subject: { kind: 'pattern' } as const };
      for (const other of field.args.slice(1)) unifyOrBlame(env, other, field.args[0], blame);
    } else if (field.matched && !isFixed(row)) env.store.decide(field, possible(field.constant, []));
  }
  for (const part of subpatterns(pattern)) finishTags(part);
}

/** Later code may have ruled out a tag that a pattern names, leaving no room for it. */
export function rejectRuledOutTags(pattern: TypedPattern): void {
  const { env, type, location } = pattern;
  const row = isAbsentTag(pattern) && rowOf(env, type);
  if (pattern.kind === 'tag' && row && (isExact(row) || isFixed(row)))
    fail(location, tagRuledOut(pattern.tag, ...typeTexts(env, type)));
  for (const part of subpatterns(pattern)) rejectRuledOutTags(part);
}
