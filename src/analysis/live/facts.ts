/** What the checker found at each place of a file. Types are kept as they are, and printed only when asked for. */
import type { Location } from '../../diagnostics/location.ts';
import type { LongName } from '../../syntax/tree.ts';
import type { Entries, Namespace } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import type { LiteralDecision } from '../../typing/literals/resolve.ts';
import type { Signature } from '../../typing/types/declarations.ts';
import type { Type } from '../../typing/types/types.ts';
import type { Informants, Reason } from '../reasons.ts';
import { covers } from './syntax-nodes.ts';
import type { Watcher } from './tolerance.ts';

export type Fact = { readonly location: Location; readonly env: Env } & (
  | { readonly kind: 'typed'; readonly type: Type }
  | {
      readonly kind: 'name';
      readonly namespace: Namespace;
      readonly name: LongName;
      readonly entry: Entries[Namespace];
    }
  /** `env` is the scope before it. */
  | { readonly kind: 'item'; readonly signature: Signature }
  | { readonly kind: 'literal'; readonly decision: LiteralDecision; readonly reason: Reason }
);

export type FactOf<Kind extends Fact['kind']> = Extract<Fact, { kind: Kind }>;

/** Adds to `facts` what concerns the file of this name. */
export function factCollector(file: string, facts: Fact[], informants: Informants): Watcher {
  const note = (fact: Fact): void => {
    if (fact.location.source.name === file) facts.push(fact);
  };
  return {
    expression: (env, { location }, { type }) => note({ kind: 'typed', location, env, type }),
    pattern: (env, { location }, type) => note({ kind: 'typed', location, env, type }),
    name: (env, namespace, name, entry) => note({ kind: 'name', location: name.location, env, namespace, name, entry }),
    item: (env, { location }, { signature }) => note({ kind: 'item', location, env, signature }),
    literal: (decision) => {
      const { env, literal } = decision;
      note({ kind: 'literal', location: literal.location, env, decision, reason: informants.reasonFor(decision) });
    },
    unification: informants.watch,
  };
}

/**
 * The smallest of the facts at an offset. What starts there is preferred to what ends there. Some code is checked more
 * than once, as in a recursive module, and the last time counts.
 */
export function innermost<Found extends Fact>(facts: readonly Found[], offset: number): Found | undefined {
  const size = ({ location }: Fact): number => location.end - location.start;
  const around = facts.filter((fact) => covers(fact.location, offset) && size(fact) > 0);
  const under = around.filter(({ location }) => offset < location.end);
  const ending = around.filter(({ location }) => offset === location.end);
  const { text } = around[0]?.location.source ?? { text: '' };
  // A cursor just after a word is still on it.
  const isAfterWord = /[\w']/.test(text.charAt(offset - 1)) && /^\s?$/.test(text.charAt(offset));
  const candidates = under.length === 0 || (isAfterWord && ending.length > 0) ? ending : under;
  return candidates.reduce(
    (best: Found | undefined, fact) => (best && size(best) < size(fact) ? best : fact),
    undefined,
  );
}
