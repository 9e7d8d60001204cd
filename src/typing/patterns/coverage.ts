/** The warnings about a match: values that no case covers, and cases or alternatives that no value reaches. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Env } from '../environment/env.ts';
import type { TypedPattern } from '../typed-tree.ts';
import { instantiator } from '../types/copy.ts';
import { isPredefined } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import { freeVariables } from '../types/traversal.ts';
import { GENERIC, type Type } from '../types/types.ts';
import { ANY, eachAlternative, type Head, type Matrix, type PatternRow, type Simple, simplify } from './matrix.ts';
import { subpatterns } from './subpatterns.ts';
import { WitnessSearch } from './usefulness.ts';
import { admitsEveryWitness, realWitness, witnessText } from './witnesses.ts';

export interface CoveredCase {
  readonly pattern: TypedPattern;
  readonly guarded: boolean;
  /** Its body is `.`. */
  readonly refutes: boolean;
}

/** A scheme with all the structure of `type`, so that trying a witness against it changes nothing outside. */
function schemeOf(env: Env, type: Type): Type {
  const { store } = env;
  const detached = new Substitution(store).copier()(type);
  return store.tentatively(() => {
    for (const variable of freeVariables([detached])) store.setLevel(variable, GENERIC);
    return instantiator(store, { level: GENERIC })(detached);
  });
}

/** Gives the search for a witness that is a value of the type. It has nothing to do unless the type rules some out. */
function realityCheck(env: Env, type: Type): (witnesses: Iterable<PatternRow>, splits: boolean) => Simple | undefined {
  let isPlain: boolean | undefined;
  let scheme: Type | undefined;
  return (witnesses, splits) => {
    for (const [witness] of witnesses) {
      isPlain ??= admitsEveryWitness(env, type);
      if (isPlain && !splits) return witness;
      scheme ??= schemeOf(env, type);
      const real = realWitness(env, witness, scheme, splits);
      if (real) return real;
    }
    return undefined;
  };
}

/** Warns unless the cases cover every value of the type, and gives whether they do. */
export function checkExhaustive(env: Env, cases: readonly CoveredCase[], type: Type, location: Location): boolean {
  const rows = cases.filter(({ guarded }) => !guarded).map(({ pattern }) => [simplify(pattern)]);
  const witnesses = new WitnessSearch(location).witnesses(rows, [ANY]);
  const witness = realityCheck(env, type)(witnesses, cases.length === 1);
  if (witness) {
    const guardedRows = cases.filter(({ guarded }) => guarded).map(({ pattern }) => [simplify(pattern)]);
    const mayBeGuarded = !new WitnessSearch(location).isUseful(guardedRows, [witness]);
    env.context.warn(location, 'partial-match', messages.notExhaustive(witnessText(witness), mayBeGuarded));
  } else if (env.context.isOn('fragile-match')) warnIfFragile(env, cases, rows, location);
  return !witness;
}

/** A match is fragile if it would stay exhaustive were a constructor added to one of the types that it examines. */
function warnIfFragile(env: Env, cases: readonly CoveredCase[], rows: Matrix, location: Location): void {
  const all = (pattern: TypedPattern): TypedPattern[] => [pattern, ...subpatterns(pattern).flatMap(all)];
  const examined = cases
    .flatMap(({ pattern }) => all(pattern))
    .flatMap((p) => (p.kind === 'construct' ? [p.variant] : []));
  const types = new Set(examined.filter((each) => !isPredefined(each.typePath)).map(({ siblings }) => siblings));
  for (const siblings of types) {
    if (siblings.length === 0) continue;
    const grown = [...siblings, { ...siblings[0], name: '' }];
    const grow = (simple: Simple): Simple => {
      if (simple.kind !== 'node')
        return simple.kind === 'or' ? { ...simple, alternatives: simple.alternatives.map(grow) } : simple;
      let { pattern } = simple.head;
      if (pattern.kind === 'construct' && pattern.variant.siblings === siblings) {
        pattern = { ...pattern, variant: { ...pattern.variant, siblings: grown } };
      }
      return { kind: 'node', head: { ...simple.head, pattern }, args: simple.args.map(grow) };
    };
    const grownRows = rows.map((row) => row.map(grow));
    if (!new WitnessSearch(location).isUseful(grownRows, [ANY])) {
      env.context.warn(location, 'fragile-match', messages.fragileMatch(siblings[0].name));
    }
  }
}

/** The unguarded cases so far, indexed by their first test, so that a long match is not checked in quadratic time. */
class EarlierCases {
  private readonly all: PatternRow[] = [];
  private readonly general: PatternRow[] = [];
  private readonly byKey = new Map<Head['key'], PatternRow[]>();

  add(pattern: Simple): void {
    this.all.push([pattern]);
    eachAlternative(pattern, (alternative) => {
      const key = indexKey(alternative);
      if (key === undefined) this.general.push([alternative]);
      else if (!this.byKey.get(key)?.push([alternative])) this.byKey.set(key, [[alternative]]);
    });
  }

  /** Those that could overlap with a pattern. */
  relevantTo(pattern: Simple): Matrix {
    const key = indexKey(pattern);
    return key === undefined ? this.all : [...this.general, ...(this.byKey.get(key) ?? [])];
  }
}

function indexKey(pattern: Simple): Head['key'] | undefined {
  if (pattern.kind !== 'node') return undefined;
  return pattern.head.pattern.kind === 'tuple' ? indexKey(pattern.args[0]) : pattern.head.key;
}

export function checkUnused(env: Env, cases: readonly CoveredCase[], type: Type): void {
  const { context } = env;
  if (!context.isOn('redundant-case') && !cases.some(({ refutes }) => refutes)) return;
  const earlier = new EarlierCases();
  const firstReal = realityCheck(env, type);
  const mayBeUnreachable = cases.length > 1 && context.isOn('unreachable-case') && !admitsEveryWitness(env, type);
  cases.forEach(({ pattern, guarded, refutes }, index) => {
    const simple = simplify(pattern);
    const rows = earlier.relevantTo(simple);
    const search = new WitnessSearch(pattern.location);
    const real = () => firstReal(search.witnesses(rows, [simple]), true);
    if (refutes) {
      const witness = real();
      if (witness) fail(pattern.location, messages.notRefuted(witnessText(witness)));
    } else if (!search.isUseful(rows, [simple]))
      context.warn(pattern.location, 'redundant-case', messages.unusedCase());
    else if (index > 0 && mayBeUnreachable && !real()) {
      context.warn(pattern.location, 'unreachable-case', messages.unreachableCase());
    } else {
      for (const unused of unusedAlternatives(search, rows, simple, (whole) => whole)) {
        context.warn(unused.location, 'redundant-subpat', messages.unusedAlternative());
      }
    }
    if (!guarded) earlier.add(simple);
  });
}

/** `rebuild` puts a part back into the whole pattern, which is known to be useful. */
function unusedAlternatives(
  search: WitnessSearch,
  rows: Matrix,
  pattern: Simple,
  rebuild: (part: Simple) => Simple,
): TypedPattern[] {
  if (pattern.kind === 'node') {
    return pattern.args.flatMap((argument, index) =>
      unusedAlternatives(search, rows, argument, (part) =>
        rebuild({ ...pattern, args: pattern.args.with(index, part) }),
      ),
    );
  }
  if (pattern.kind !== 'or' || !pattern.written) return [];
  const before = new EarlierCases();
  for (const [row] of rows) before.add(row);
  const alternatives = pattern.alternatives.values();
  // A `p | q` that is wholly unused is reported once.
  const unusedIn = (written: TypedPattern): TypedPattern[] => {
    if (written.kind === 'or' && !written.generated) {
      const [left, right] = [unusedIn(written.left), unusedIn(written.right)];
      return left[0] === written.left && right[0] === written.right ? [written] : [...left, ...right];
    }
    const alternative = alternatives.next().value ?? ANY;
    const whole = rebuild(alternative);
    const relevant = before.relevantTo(whole);
    const unused = search.isUseful(relevant, [whole])
      ? unusedAlternatives(search, relevant, alternative, rebuild)
      : [written];
    before.add(whole);
    return unused;
  };
  return unusedIn(pattern.written);
}
