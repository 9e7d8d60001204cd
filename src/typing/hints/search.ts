/** Finds, among the repairs that a rule proposes, one that works. */

import type { Diagnostic, Edit, Note } from '../../diagnostics/diagnostic.ts';
import { collide, contains, replacing, samePlace } from '../../diagnostics/edits.ts';
import type { Location } from '../../diagnostics/location.ts';
import { isAnnotationEdit } from '../literals/annotations.ts';
import { Site } from './site.ts';
import type { Reach, Trials } from './trials.ts';

export interface Repair {
  /** The mistake, in words. */
  readonly cause: string;
  readonly edits: readonly Edit[];
  /** The text that must have no error once the edits are made. */
  readonly scope: Location;
  /** Set if `scope` is no expression. Then any error that lies after it counts as another mistake. */
  readonly isLayout?: boolean;
  /** Set if the edits only prove the cause, and are no advice. */
  readonly isProbe?: boolean;
  /** Set if the cause already shows the new text. */
  readonly isSelfEvident?: boolean;
  readonly notes?: readonly Note[];
}

export type Rule = (site: Site) => Iterable<Repair>;

/** An expression of any type. */
export const WILDCARD = '(assert false)';

/** How often a rule may be applied in a row, for a mistake that is repeated. */
const LONGEST_CHAIN = 12;

export const editsOf = (repairs: readonly Repair[]): Edit[] => repairs.flatMap(({ edits }) => edits);

export function isSameError(a: Diagnostic | undefined, b: Diagnostic): boolean {
  return a !== undefined && samePlace(a.location, b.location) && a.text === b.text;
}

/** Whether an error that remains is another mistake: one that would be there whatever the repaired text was. */
function isUnrelated(trials: Trials, error: Diagnostic, repairs: readonly Repair[], reach: Reach): boolean {
  const { source, start } = error.location;
  const touches = ({ scope, isLayout }: Repair): boolean =>
    scope.source === source && start < scope.end && (isLayout === true || scope.start < error.location.end);
  if (repairs.some(touches) || error.text.startsWith('Syntax error')) return false;
  if (repairs.some(({ isLayout }) => isLayout)) return true;
  const scopes = repairs.map(({ scope }) => scope);
  const outermost = scopes.filter(
    (scope, index) => !scopes.some((other, at) => contains(other, scope) && (at < index || !samePlace(other, scope))),
  );
  const blanks = outermost.map((scope) => replacing(scope, WILDCARD));
  return isSameError(trials.errorAfter(blanks, reach), error);
}

/** An annotation that is a part of a larger repair is not one that `--fix` may make alone. */
export const plain = ({ location, text }: Edit): Edit => ({ location, text });

/** A repaired literal may lack only its annotation. That is added if nothing in the file is then wrong. */
function withAnnotation(trials: Trials, repairs: readonly Repair[], next: Diagnostic): Repair[] | undefined {
  const { edits = [], hints = [], location } = next;
  if (edits.length === 0 || !edits.every(isAnnotationEdit)) return undefined;
  const all = [...repairs, { cause: hints[hints.length - 1], edits: edits.map(plain), scope: location }];
  return trials.errorAfter(editsOf(all), 'file') ? undefined : all;
}

/** The repairs that together mend the site's error, after those that are `made` already. */
export function search(
  trials: Trials,
  rule: Rule,
  site: Site,
  reach: Reach,
  made: readonly Repair[] = [],
): Repair[] | undefined {
  const edits = editsOf(made);
  const isMade = (edit: Edit): boolean =>
    edits.some(
      (other) => collide(edit, other) || (samePlace(edit.location, other.location) && edit.text === other.text),
    );
  for (const repair of rule(site)) {
    if (repair.edits.length === 0 || repair.edits.some(isMade) || (repair.isProbe && made.length > 0)) continue;
    // A second repair of one place would be piled on a first that was wrong.
    if (made.some(({ scope }) => samePlace(scope, repair.scope))) continue;
    const repairs = [...made, repair];
    const next = trials.errorAfter(editsOf(repairs), reach);
    if (!next) return repairs;
    if (isSameError(next, site.error)) continue;
    const mayRepeat = repairs.length < LONGEST_CHAIN && !repair.isProbe;
    const longer = mayRepeat && search(trials, rule, new Site(next, trials, reach), reach, repairs);
    if (longer) return longer;
    if (isUnrelated(trials, next, repairs, reach)) return repairs;
    const annotated = !repair.isProbe && withAnnotation(trials, repairs, next);
    if (annotated) return annotated;
  }
  return undefined;
}
