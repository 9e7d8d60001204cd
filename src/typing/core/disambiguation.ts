/** Chooses among constructors or fields of one name: by the expected type if it is known, else the latest. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/names.ts';
import { ambiguousName, chosenByType } from '../../diagnostics/messages/usage.ts';
import { similarNames } from '../../diagnostics/spelling.ts';
import type { FieldOf, LongName } from '../../syntax/tree.ts';
import type { Constructor, Entries, Field, TypeEntry } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { printedPath } from '../printing/names.ts';
import type { Use } from '../types/declarations.ts';
import { concreteDeclaration, headShape, sameTypePath } from '../types/expand.ts';
import type { Path } from '../types/paths.ts';
import type { Type } from '../types/types.ts';
import { expandable, isPrincipal } from './expected.ts';
import { lastName, lookupAll, nameText, noteUse } from './lookup.ts';
import { typeTexts } from './type-errors.ts';
import { failUnbound } from './unbound.ts';

type Member = 'constructor' | 'field';

/** A variant or record type that the context asks for. */
export interface KnownType {
  readonly entry: TypeEntry;
  readonly principal: boolean;
}

/** What a type says about a constructor or field. If it cannot have one at all, that is an error at `location`. */
export function knownType(env: Env, member: Member, given: Type, location: Location): KnownType | undefined {
  const type = expandable(env, given);
  const entry = concreteDeclaration(env, type)?.entry;
  const fits = entry
    ? (entry.declaration.representation.kind === 'record') === (member === 'field')
    : ['variable', 'named'].includes(headShape(env, type).kind);
  if (!fits) fail(location, messages.wrongKindOfType(member, ...typeTexts(env, type)));
  return entry && { entry, principal: isPrincipal(env, type) };
}

export function chooseConstructor(
  env: Env,
  name: LongName,
  known: KnownType | undefined,
  use: Use = 'build',
): Constructor {
  return choose(
    env,
    'constructor',
    name,
    known,
    use,
    (all) => all,
    (doubt) => report(env, 'constructor', name.location, [doubt]),
  );
}

export function chooseField(env: Env, name: LongName, known: KnownType | undefined, use: Use = 'read'): Field {
  return choose(
    env,
    'field',
    name,
    known,
    use,
    (all) => all,
    (doubt) => report(env, 'field', name.location, [doubt]),
  );
}

/** The fields of a record expression or pattern, in declaration order. `complete` when all must be written. */
export function chooseFields<Item>(
  env: Env,
  written: readonly FieldOf<Item>[],
  known: KnownType | undefined,
  { complete, use, location }: { readonly complete: boolean; readonly use: Use; readonly location: Location },
): (FieldOf<Item> & { readonly field: Field })[] {
  const names = new Set(written.map(({ name }) => lastName(name)));
  // A record that has all the names is preferred, and then one that has no others.
  const ranks = new Map<readonly Field[], number>();
  const rankOf = ({ siblings }: Field): number => {
    let rank = ranks.get(siblings);
    if (rank === undefined) {
      const covers = siblings.filter(({ name }) => names.has(name)).length === names.size;
      rank = covers ? 1 + Number(!complete || siblings.length === written.length) : 0;
      ranks.set(siblings, rank);
    }
    return rank;
  };
  const narrow = (candidates: Field[]): Field[] => {
    const best = candidates.reduce((rank, each) => Math.max(rank, rankOf(each)), 0);
    return candidates.filter((each) => rankOf(each) === best);
  };
  // One qualified field qualifies the others.
  const qualified = written.map(({ name }) => name).find((name) => name.kind === 'dot');
  const doubts: Doubt[] = [];
  const chosen = written.map(({ name, item }) => {
    const full = qualified && name.kind === 'name' ? { ...name, kind: 'dot' as const, prefix: qualified.prefix } : name;
    return { name, item, field: choose(env, 'field', full, known, use, narrow, (doubt) => doubts.push(doubt)) };
  });
  report(env, 'record', location, doubts);
  return chosen.sort((a, b) => a.field.index - b.field.index);
}

/** Why a choice deserves a warning. A record's fields share theirs. */
type Doubt =
  | { readonly kind: 'not-principal' }
  | { readonly kind: 'ambiguous-name' | 'name-out-of-scope'; readonly name: string; readonly types: readonly Path[] };

function report(env: Env, what: Member | 'record', location: Location, doubts: readonly Doubt[]): void {
  const { context } = env;
  const isUnprincipled = doubts.some(({ kind }) => kind === 'not-principal');
  if (isUnprincipled) context.warn(location, 'not-principal', messages.disambiguationNotPrincipal(what));
  for (const warning of ['ambiguous-name', 'name-out-of-scope'] as const) {
    if (!context.isOn(warning) || (isUnprincipled && warning === 'ambiguous-name')) continue;
    const byTypes = new Map<string, { names: string[]; types: string[] }>();
    for (const doubt of doubts) {
      if (doubt.kind !== warning) continue;
      const types = doubt.types.map((path) => printedPath(env, 'type', path));
      if (!byTypes.get(types.join())?.names.push(doubt.name)) byTypes.set(types.join(), { names: [doubt.name], types });
    }
    for (const { names, types } of byTypes.values()) {
      const message =
        warning === 'ambiguous-name' ? ambiguousName(names, types) : messages.outOfScope(names.join(', '), types[0]);
      context.warn(location, warning, message);
    }
  }
}

function choose<Kind extends Member>(
  env: Env,
  member: Kind,
  name: LongName,
  known: KnownType | undefined,
  use: Use,
  narrow: (candidates: Entries[Kind][]) => Entries[Kind][],
  doubt: (doubt: Doubt) => void,
): Entries[Kind] {
  const { context } = env;
  const candidates = [...lookupAll(env, member, name)];
  const likely = narrow(candidates);
  const belongs = (candidate: Entries[Kind] | undefined): boolean =>
    !!candidate && !!known && sameTypePath(env, candidate.typePath, known.entry.path);
  const inScope = known ? candidates.find(belongs) : likely[0];
  const chosen =
    inScope ?? (known ? outOfScope(env, member, name, known.entry, candidates) : failUnbound(env, member, name));
  const isInline = chosen.typePath.kind === 'inline';
  noteUse(env, member, chosen, name, use);
  if (!inScope && !isInline) doubt({ kind: 'name-out-of-scope', name: chosen.name, types: [chosen.typePath] });
  if (known && !known.principal && !belongs(likely[0])) doubt({ kind: 'not-principal' });
  else if (!known?.principal && context.isOn('ambiguous-name')) {
    const paths = likely.map(({ typePath }) => typePath);
    const types = paths.filter((path, at) => paths.findIndex((other) => sameTypePath(env, path, other)) === at);
    if (types.length > 1) doubt({ kind: 'ambiguous-name', name: chosen.name, types });
  }
  if (chosen !== candidates[0] && !isInline)
    context.warn(name.location, 'disambiguated-name', chosenByType(chosen.name));
  return chosen;
}

function outOfScope<Kind extends Member>(
  env: Env,
  member: Kind,
  name: LongName,
  entry: TypeEntry,
  candidates: readonly Entries[Kind][],
): Entries[Kind] {
  const found = name.kind === 'name' && entry.member(name.name);
  if (found) return found as Entries[Kind];
  if (name.kind !== 'name' && candidates.length === 0) failUnbound(env, member, name);
  const members = member === 'field' ? entry.fields : entry.constructors;
  const known = members.length > 0 ? members.map((each) => each.name) : env.names(member);
  const suggestions = similarNames(lastName(name), known).filter((each) => each !== lastName(name));
  fail(name.location, messages.notAMember(member, nameText(name), printedPath(env, 'type', entry.path), suggestions));
}
