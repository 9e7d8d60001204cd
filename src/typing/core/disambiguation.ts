/** Chooses among constructors or fields of one name: by the expected type if it is known, else the latest. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/names.ts';
import { similarNames } from '../../diagnostics/spelling.ts';
import type { FieldOf, LongName } from '../../syntax/tree.ts';
import type { Constructor, Entries, Field, TypeEntry } from '../environment/entries.ts';
import type { Env } from '../environment/env.ts';
import { TypePrinter } from '../printing/type-printer.ts';
import { concreteDeclaration, headShape, sameTypePath } from '../types/expand.ts';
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

export function chooseConstructor(env: Env, name: LongName, known: KnownType | undefined): Constructor {
  return choose(env, 'constructor', name, known, (candidates) => candidates);
}

export function chooseField(env: Env, name: LongName, known: KnownType | undefined): Field {
  return choose(env, 'field', name, known, (candidates) => candidates);
}

/** The fields of a record expression or pattern, in declaration order. `complete` when all must be written. */
export function chooseFields<Item>(
  env: Env,
  written: readonly FieldOf<Item>[],
  known: KnownType | undefined,
  complete: boolean,
  location: Location,
): (FieldOf<Item> & { readonly field: Field })[] {
  const names = written.map(({ name }) => lastName(name));
  const narrow = (candidates: Field[]): Field[] => {
    const covering = candidates.filter(({ siblings }) => names.every((name) => siblings.some((s) => s.name === name)));
    const exact = covering.filter(({ siblings }) => !complete || siblings.length === names.length);
    return [exact, covering, candidates].find((list) => list.length > 0) ?? [];
  };
  // One qualified field qualifies the others.
  const qualified = written.map(({ name }) => name).find((name) => name.kind === 'dot');
  let isDoubted = false;
  const doubt = (): void => {
    if (!isDoubted) env.context.warn(location, 'not-principal', messages.disambiguationNotPrincipal('record'));
    isDoubted = true;
  };
  return written
    .map(({ name, item }) => {
      const full =
        qualified && name.kind === 'name' ? { ...name, kind: 'dot' as const, prefix: qualified.prefix } : name;
      return { name, item, field: choose(env, 'field', full, known, narrow, doubt) };
    })
    .sort((a, b) => a.field.index - b.field.index);
}

function choose<Kind extends Member>(
  env: Env,
  member: Kind,
  name: LongName,
  known: KnownType | undefined,
  narrow: (candidates: Entries[Kind][]) => Entries[Kind][],
  doubt = () => env.context.warn(name.location, 'not-principal', messages.disambiguationNotPrincipal(member)),
): Entries[Kind] {
  const candidates = lookupAll(env, member, name);
  const [latest] = narrow(candidates);
  let chosen = latest;
  if (known) {
    const belongs = (candidate: Entries[Kind]): boolean => sameTypePath(env, candidate.typePath, known.entry.path);
    chosen = candidates.find(belongs) ?? outOfScope(env, member, name, known.entry, candidates);
    if (!known.principal && !(latest && belongs(latest))) doubt();
  }
  if (!chosen) failUnbound(env, member, name);
  noteUse(env, member, chosen, name);
  return chosen;
}

function outOfScope<Kind extends Member>(
  env: Env,
  member: Kind,
  name: LongName,
  entry: TypeEntry,
  candidates: readonly Entries[Kind][],
): Entries[Kind] {
  const members = (member === 'field' ? entry.fields : entry.constructors) as readonly Entries[Kind][];
  const found = name.kind === 'name' && members.find((each) => each.name === name.name);
  const typeName = (): string => new TypePrinter(env, [], 'message').path('type', entry.path);
  if (found) {
    if (entry.path.kind !== 'inline' && env.context.isOn('name-out-of-scope')) {
      env.context.warn(name.location, 'name-out-of-scope', messages.outOfScope(name.name, typeName()));
    }
    return found;
  }
  if (name.kind !== 'name' && candidates.length === 0) failUnbound(env, member, name);
  const known = members.length > 0 ? members.map((each) => each.name) : env.names(member);
  const suggestions = similarNames(lastName(name), known).filter((each) => each !== lastName(name));
  fail(name.location, messages.notAMember(member, nameText(name), typeName(), suggestions));
}
