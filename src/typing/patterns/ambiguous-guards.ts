import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Env } from '../environment/env.ts';
import type { TypedPattern } from '../typed-tree.ts';
import type { Ident } from '../types/paths.ts';
import { type Simple, simplify } from './matrix.ts';
import { alternativesOf, splitPattern, subpatterns } from './subpatterns.ts';
import { WitnessSearch } from './usefulness.ts';

/**
 * Warns when a value can match two alternatives of an or-pattern that bind a variable of the guard to different
 * parts of it: only the first is tried. `guardVariables` has an entry for each case, absent if it has no guard.
 */
export function checkGuardVariables(
  env: Env,
  patterns: readonly TypedPattern[],
  guardVariables: readonly (ReadonlySet<Ident> | undefined)[],
): void {
  patterns.forEach((pattern, index) => {
    const reachesHere = (value: Simple): boolean => {
      const earlier = patterns
        .slice(0, index)
        .flatMap((each, at) => (guardVariables[at] ? [] : (splitPattern(each, 'value') ?? [])));
      return new WitnessSearch(pattern.location).isUseful(
        earlier.map((each) => [simplify(each)]),
        [value],
      );
    };
    const names = [...(guardVariables[index] ?? [])]
      .filter((ident) => isAmbiguous(pattern, ident, reachesHere))
      .map(({ name }) => name);
    if (names.length > 0)
      env.context.warn(pattern.location, 'ambiguous-var-in-pattern-guard', messages.ambiguousGuard(names.sort()));
  });
}

function isAmbiguous(pattern: TypedPattern, ident: Ident, reachesHere: (value: Simple) => boolean): boolean {
  const parts = pattern.kind === 'or' ? alternativesOf(pattern) : subpatterns(pattern);
  if (parts.some((part) => isAmbiguous(part, ident, () => true))) return true;
  const places = pattern.kind === 'or' ? parts.map((part) => placeOf(part, ident)) : [];
  return places.some((place, first) =>
    places.some((other, second) => {
      const common = first < second && place !== other && meet(simplify(parts[first]), simplify(parts[second]));
      return common && reachesHere(common);
    }),
  );
}

/** The way from the matched value to the part that the variable names. */
function placeOf(pattern: TypedPattern, ident: Ident): string | undefined {
  if ((pattern.kind === 'variable' || pattern.kind === 'alias') && pattern.ident === ident) return '';
  for (const [index, part] of subpatterns(pattern).entries()) {
    const place = placeOf(part, ident);
    if (place === undefined) continue;
    if (pattern.kind === 'alias' || pattern.kind === 'or') return place;
    return `${pattern.kind === 'record' ? pattern.fields[index].field.index : index}.${place}`;
  }
  return undefined;
}

/** The values that match both patterns, if there are any. */
function meet(a: Simple, b: Simple): Simple | undefined {
  if (a.kind === 'any' || b.kind === 'any') return a.kind === 'any' ? b : a;
  if (a.kind === 'or') {
    const alternatives = a.alternatives.flatMap((alternative) => meet(alternative, b) ?? []);
    return alternatives.length > 0 ? { kind: 'or', alternatives } : undefined;
  }
  if (b.kind === 'or') return meet(b, a);
  const args = a.head.key === b.head.key ? a.args.flatMap((part, index) => meet(part, b.args[index]) ?? []) : undefined;
  return args?.length === a.args.length ? { ...a, args } : undefined;
}
