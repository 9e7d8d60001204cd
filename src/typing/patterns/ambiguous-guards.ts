import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Env } from '../environment/env.ts';
import type { TypedPattern } from '../typed-tree.ts';
import type { Ident } from '../types/paths.ts';
import { type Simple, simplify } from './matrix.ts';
import { subpatterns } from './subpatterns.ts';

/**
 * Warns when a value can match two alternatives of an or-pattern that bind a variable of the guard to different
 * parts of it: only the first is tried.
 */
export function checkGuardVariables(env: Env, pattern: TypedPattern, usedInGuard: ReadonlySet<Ident>): void {
  const names = [...usedInGuard].filter((ident) => isAmbiguous(pattern, ident)).map(({ name }) => name);
  if (names.length > 0) {
    env.context.warn(pattern.location, 'ambiguous-var-in-pattern-guard', messages.ambiguousGuard(names.sort()));
  }
}

function isAmbiguous(pattern: TypedPattern, ident: Ident): boolean {
  if (subpatterns(pattern).some((part) => isAmbiguous(part, ident))) return true;
  if (pattern.kind !== 'or') return false;
  const alternatives = (side: TypedPattern): TypedPattern[] =>
    side.kind === 'or' ? subpatterns(side).flatMap(alternatives) : [side];
  return alternatives(pattern.left).some((left) =>
    alternatives(pattern.right).some(
      (right) => placeOf(left, ident) !== placeOf(right, ident) && overlap(simplify(left), simplify(right)),
    ),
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

function overlap(a: Simple, b: Simple): boolean {
  if (a.kind === 'any' || b.kind === 'any') return true;
  if (a.kind === 'or') return a.alternatives.some((alternative) => overlap(alternative, b));
  if (b.kind === 'or') return overlap(b, a);
  return a.head.key === b.head.key && a.args.every((part, index) => overlap(part, b.args[index]));
}
