/**
 * Unification of polymorphic variant types (Garrigue, "Programming with polymorphic variants", 1998).
 *
 * Each row's variable is bound to the tags that only the other row has, followed by one new shared variable. Then
 * the tags that both have are reconciled: [> `A ] and [< `A | `B ] give [< `A | `B > `A ].
 */

import { Clash } from './clash.ts';
import { lowerLevel, raiseScope } from './levels.ts';
import { ABSENT, fieldTypes, flattenRow, isExact, isFixed, possible, resolveField, tagHash } from './rows.ts';
import { GENERIC, type PossibleField, type Row, type RowField, resolve, type Type } from './types.ts';
import { isSameApplication, type Unifier } from './unify.ts';

type Fields = readonly (readonly [string, RowField])[];

interface Side {
  readonly type: Type;
  readonly row: Row;
  readonly fixed: boolean;
  /** A clash's trace keeps the order of the two types. */
  readonly isLeft: boolean;
  /** The tags that the other side does not list. */
  readonly own: Fields;
}

function sideOf(type: Type, row: Row, other: Row, isLeft: boolean): Side {
  return { type, row, isLeft, fixed: isFixed(row), own: [...row.fields].filter(([tag]) => !other.fields.has(tag)) };
}

function allAbsent(fields: Fields): boolean {
  return fields.every(([, field]) => field.kind === 'absent');
}

export function unifyRows(unifier: Unifier, leftType: Type, leftRow: Row, rightType: Type, rightRow: Row): void {
  const { store } = unifier.env;
  const first = flattenRow(leftRow);
  const second = flattenRow(rightRow);
  if (first.more === second.more) return;
  const left = sideOf(leftType, first, second, true);
  const right = sideOf(rightType, second, first, false);
  requireDistinctHashes(left, right);
  // Variants that share a row variable are one type, so what an equation does to one must hold for all.
  for (const { row } of unifier.env.hasEquations ? [left, right] : []) {
    if (row.more.shape.kind === 'end') continue;
    for (const type of [...row.fields.values()].flatMap(fieldTypes)) lowerLevel(unifier.env, type, row.more.level);
  }
  const shared = [...first.fields.keys()].filter((tag) => second.fields.has(tag));
  const closed = first.closed || second.closed;
  const allows = (row: Row, tag: string): boolean => (row.fields.get(tag)?.kind ?? 'absent') !== 'absent';

  const survives = (side: Side, other: Side): boolean => !allAbsent(side.own) && !other.row.closed;
  const sharesTag = shared.some((tag) => allows(first, tag) && allows(second, tag));
  if (closed && !sharesTag && !survives(left, right) && !survives(right, left)) {
    if (!allAbsent([...first.fields, ...second.fields])) throw new Clash({ kind: 'noCommonTag' });
  }

  const keepsName = (side: Side, other: Side): boolean =>
    side.row.name !== undefined &&
    (side.row.closed || allAbsent(other.own)) &&
    (!other.row.closed ||
      (allAbsent(side.own) && shared.every((tag) => !allows(side.row, tag) || allows(other.row, tag))));
  const name = keepsName(left, right) ? first.name : keepsName(right, left) ? second.name : undefined;
  const fixedSide = [left, right].find((side) => side.fixed);
  const more = fixedSide?.row.more ?? store.variable(Math.min(first.more.level, second.more.level));

  const extend = (side: Side, other: Side): void => {
    const rest = closed ? withoutAbsent(unifier, other.own, side.row.closed && !other.fixed) : other.own;
    if (rest.length > 0 && (side.fixed || side.row.closed)) {
      throw new Clash({ kind: 'tags', tags: rest.map(([tag]) => tag), within: side.type });
    }
    const end = side.row.more;
    if (side.fixed) {
      if (closed && !side.row.closed) throw new Clash();
      unifier.unify(end, more);
      return;
    }
    const remainder = store.make({ kind: 'variant', row: { fields: new Map(rest), more, closed, name } }, GENERIC);
    lowerLevel(unifier.env, remainder, end.level);
    raiseScope(unifier.env, remainder, end.scope);
    store.link(end, remainder);
  };
  extend(right, left);
  extend(left, right);

  for (const tag of shared) {
    try {
      unifyFields(unifier, tag, left, right);
    } catch (error) {
      throw error instanceof Clash && error.trace.length === 0 && error.reason.kind === 'differ'
        ? new Clash({ kind: 'tagArgument', tag })
        : error;
    }
  }
  const result = flattenRow(leftRow);
  if (isExact(result) && result.more.shape.kind === 'variable') {
    store.link(result.more, store.make({ kind: 'end' }, result.more.level));
  }
}

function requireDistinctHashes(left: Side, right: Side): void {
  if (left.own.length === 0 || right.own.length === 0) return;
  const hashes = new Map(left.own.map(([tag]) => [tagHash(tag), tag]));
  for (const [tag] of right.own) {
    const sameHashAs = hashes.get(tagHash(tag));
    if (sameHashAs !== undefined) throw new Clash({ kind: 'tags', tags: [tag], within: left.type, sameHashAs });
  }
}

/** With `erase`, the tags that need not be present are ruled out as well. */
function withoutAbsent(unifier: Unifier, fields: Fields, erase: boolean): Fields {
  return fields.filter(([, field]) => {
    if (field.kind !== 'possible' || !erase || field.matched) return field.kind !== 'absent';
    unifier.env.store.decide(field, ABSENT);
    return false;
  });
}

function unifyFields(unifier: Unifier, tag: string, left: Side, right: Side): void {
  const one = resolveField(left.row.fields.get(tag) ?? ABSENT);
  const other = resolveField(right.row.fields.get(tag) ?? ABSENT);
  if (one.kind === 'possible' && other.kind === 'possible') unifyPossible(unifier, one, left, other, right);
  else if (one.kind === 'possible') settle(unifier, tag, one, left, other, right);
  else if (other.kind === 'possible') settle(unifier, tag, other, right, one, left);
  else if (one.kind === 'present' && other.kind === 'present') {
    if (one.argument && other.argument) unifier.unify(one.argument, other.argument);
    else if (one.argument || other.argument) throw new Clash();
  } else if (one.kind !== other.kind) {
    throw new Clash({ kind: 'tags', tags: [tag], within: one.kind === 'absent' ? left.type : right.type });
  }
}

/** Gives an undecided tag the fate that it has on the other side. */
function settle(unifier: Unifier, tag: string, field: PossibleField, side: Side, fate: RowField, other: Side): void {
  if (side.fixed) throw new Clash();
  if (fate.kind !== 'present') {
    if (field.matched) throw new Clash({ kind: 'tags', tags: [tag], within: other.type });
    unifier.env.store.decide(field, fate);
    return;
  }
  const { argument } = fate;
  if (argument ? field.constant : !field.constant || field.args.length > 0) throw new Clash();
  const snapshot = unifier.env.store.snapshot();
  unifier.env.store.decide(field, fate);
  if (!argument) return;
  try {
    lowerLevel(unifier.env, argument, resolve(side.row.more).level);
    for (const each of field.args) side.isLeft ? unifier.unify(each, argument) : unifier.unify(argument, each);
  } catch (error) {
    unifier.env.store.undoTo(snapshot);
    throw error;
  }
}

function unifyPossible(unifier: Unifier, one: PossibleField, left: Side, other: PossibleField, right: Side): void {
  if (one.decision === other.decision) return;
  const { store } = unifier.env;
  const constant = one.constant || other.constant;
  const matched = one.matched || other.matched;
  const fixed = left.fixed || right.fixed;
  if (fixed && !constant && one.args.length === other.args.length) {
    const joint = possible(false, [], matched);
    store.decide(one, joint);
    store.decide(other, joint);
    unifier.unifyAll(one.args, other.args);
    return;
  }
  const [first, ...rest] = [...one.args, ...other.args];
  if ((matched || fixed) && first) {
    if (constant) throw new Clash();
    for (const each of rest) unifier.unify(first, each);
  }
  const nowOne = resolveField(one);
  const nowOther = resolveField(other);
  if (nowOne.kind !== 'possible' || nowOther.kind !== 'possible' || nowOne.decision === nowOther.decision) return;
  // The tag's argument must have the types of both sides at once, but only if the tag turns out present.
  const decision = {};
  const conjoin = (field: PossibleField, side: Side, added: readonly Type[]): void => {
    const args = added.filter((type) => !field.args.some((own) => isSameApplication(own, type)));
    for (const type of args) lowerLevel(unifier.env, type, resolve(side.row.more).level);
    store.decide(field, { kind: 'possible', constant, args, matched, decision });
  };
  conjoin(nowOne, left, nowOther.args);
  conjoin(nowOther, right, nowOne.args);
}
