/** The cases of `match`, `try` and functions. All the patterns are checked before any body. */

import { fail } from '../../diagnostics/diagnostic.ts';
import type { Location } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/patterns.ts';
import type { Case, Pattern } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { checkGuardVariables } from '../patterns/ambiguous-guards.ts';
import { PatternChecker, type PatternVariable, requireUnambiguous } from '../patterns/check-pattern.ts';
import { type CoveredCase, checkExhaustive, checkUnused } from '../patterns/coverage.ts';
import { patternContains, splitPattern } from '../patterns/subpatterns.ts';
import { MANY_TAGS, rejectRuledOutTags, settleVariants } from '../patterns/variant-patterns.ts';
import type { Cases, TypedCase, TypedExpression, TypedPattern } from '../typed-tree.ts';
import { clashOf } from '../types/clash.ts';
import { instance, instantiator } from '../types/copy.ts';
import { generalize, lowerLevel, withGeneralStructure } from '../types/levels.ts';
import type { Ident } from '../types/paths.ts';
import { BOOL, EXN } from '../types/predefined.ts';
import { flattenRow, isFixed } from '../types/rows.ts';
import { detach } from '../types/substitution.ts';
import { visitTypes } from '../types/traversal.ts';
import { GENERIC, type Type } from '../types/types.ts';
import { unify } from '../types/unify.ts';
import { check, constantType, infer, type Syntax, typed } from './check-expression.ts';
import { checkAs, warnIfDiscarded } from './control-flow.ts';
import { checkEffectCases } from './effects.ts';
import { type Expected, withType } from './expected.ts';
import { unifyOrBlame } from './type-errors.ts';
import { weakenIfExpansive } from './value-restriction.ts';
import { bindModules, bindVariables } from './variables.ts';

export interface Arm<Body> {
  readonly pattern: Pattern;
  readonly guard?: Case['guard'];
  readonly refutes?: boolean;
  /** Checks the body, in the scope of the pattern's variables. */
  readonly body: (env: Env, expected: Expected) => Body;
}

export interface CheckedArm<Body> {
  readonly pattern: TypedPattern;
  readonly guard?: TypedExpression;
  readonly body: Body;
}

export interface MatchSite {
  readonly location: Location;
  /** A `match` may have exception patterns, and the handlers of a `try` need not be exhaustive. */
  readonly kind: 'match' | 'try' | 'function';
}

interface CheckedPattern {
  readonly pattern: TypedPattern;
  readonly type: Type;
  readonly env: Env;
  readonly variables: readonly PatternVariable[];
  readonly isGadt: boolean;
}

export function checkArms<Body>(
  env: Env,
  arms: readonly Arm<Body>[],
  matched: Expected,
  expected: Expected,
  site: MatchSite,
): { readonly arms: readonly CheckedArm<Body>[]; readonly total: boolean } {
  const { store, context } = env;
  const outerStamp = store.stamp;
  const opensScope = arms.some(({ pattern }) => patternContains(pattern, mayBindTypes));
  const outerLevel = store.level;
  return store.atLevel(outerLevel + Number(opensScope), () => {
    const { checked, type, hasTags } = checkPatterns(env, arms, matched, site, opensScope);
    // Each branch gets its own copy of the result type, on which its equations can leave their mark.
    const detaches = !context.settings.principal && checked.some(({ isGadt }) => isGadt);
    const result = detaches ? detach(store, expected.type) : expected.type;
    const joint = instance(store, result);

    const guardVariables: (ReadonlySet<Ident> | undefined)[] = [];
    const bodies = arms.map((arm, index): CheckedArm<Body> => {
      const { pattern, variables, isGadt } = checked[index];
      const branch = isGadt ? checked[index].env.enterGadtBranch(outerStamp) : checked[index].env;
      const usedInGuard = new Set<Ident>();
      const onUse = (ident: Ident, record: () => void): void => {
        usedInGuard.add(ident);
        record();
      };
      const warningFor = ({ kind }: PatternVariable) => (kind === 'alias' ? 'unused-var' : 'unused-var-strict');
      const inner = bindModules(bindVariables(branch, variables, warningFor, onUse), variables, onUse);
      return store.atLevel(store.level + Number(context.settings.principal), () => {
        const guard = arm.guard && checkAs(inner, arm.guard, BOOL, 'guard');
        guardVariables.push(guard ? new Set(usedInGuard) : undefined);
        const own = isGadt && detaches ? detach(store, result) : result;
        return { pattern, guard, body: arm.body(inner, withType(expected, own)) };
      });
    });
    const total = checkCoverage(env, arms, checked, type, site, hasTags);
    if (guardVariables.some(Boolean))
      context.delay(() =>
        checkGuardVariables(
          env,
          bodies.map(({ pattern }) => pattern),
          guardVariables,
        ),
      );
    if (opensScope) {
      const blame = { location: site.location, subject: { kind: 'expression' } as const };
      unifyOrBlame(env, joint, store.variable(outerLevel), blame);
    }
    return { arms: bodies, total };
  });
}

function mayBindTypes({ kind }: Pattern): boolean {
  return kind === 'construct' || kind === 'unpack' || kind === 'list';
}

function hasUndecidedTag(type: Type): boolean {
  let found = false;
  visitTypes([type], ({ shape }) => {
    const row = shape.kind === 'variant' ? flattenRow(shape.row) : undefined;
    if (row && !isFixed(row)) found ||= [...row.fields.values()].some(({ kind }) => kind === 'possible');
  });
  return found;
}

/** Each pattern sees its own copy of the matched type. The copies are joined afterwards, so order does not matter. */
function checkPatterns(
  env: Env,
  arms: readonly Arm<unknown>[],
  matched: Expected,
  site: MatchSite,
  opensScope: boolean,
): { checked: CheckedPattern[]; type: Type; hasTags: boolean } {
  const { store } = env;
  const { principal } = env.context.settings;
  const scope = store.level;
  const outerLevel = scope - Number(opensScope);
  const mentionsTags = arms.some(({ pattern }) =>
    patternContains(pattern, ({ kind }) => kind === 'variant' || kind === 'abbreviation'),
  );
  const loosenRows = mentionsTags && hasUndecidedTag(matched.type);
  const source = loosenRows || (opensScope && !principal) ? detach(store, matched.type) : matched.type;

  const result = store.deeper(() => {
    const checked = arms.map((arm): CheckedPattern => {
      const checkOne = (): CheckedPattern => {
        const copy = () => instantiator(store, { loosenRows })(source);
        const type = withGeneralStructure(store, true, copy, (copied) => [copied]);
        const checker = new PatternChecker(env, { scope });
        const pattern = checker.check(arm.pattern, withType(matched, type), site.kind === 'match');
        if (checker.sawGadt) requireUnambiguous(checker.env, type, outerLevel, pattern.location);
        return { pattern, type, env: checker.env, variables: [...checker.variables.values()], isGadt: checker.sawGadt };
      };
      return withGeneralStructure(store, principal, checkOne, ({ variables }) => variables.map(({ type }) => type));
    });
    const type = store.variable();
    const joinWith = (target: Type): void => {
      for (const each of checked) {
        const blame = { location: each.pattern.location, subject: { kind: 'pattern' } as const };
        unifyOrBlame(env, each.type, target, blame);
      }
    };
    if (mentionsTags && checked.length >= MANY_TAGS)
      joinInPairs(
        env,
        checked.map((each) => each.type),
      );
    joinWith(type);
    const valuePatterns = checked.flatMap(({ pattern }) => splitPattern(pattern, 'value') ?? []);
    const hasTags = settleVariants(env, valuePatterns);
    settleVariants(
      env,
      checked.flatMap(({ pattern }) => splitPattern(pattern, 'exception') ?? []),
    );
    if (loosenRows) joinWith(instance(store, source));
    for (const each of checked) for (const variable of each.variables) lowerLevel(each.env, variable.type, store.level);
    return { checked, type, hasTags };
  });
  generalize(store, result.type);
  for (const { variables } of result.checked) for (const { type } of variables) generalize(store, type);
  return result;
}

/** Unifies the types as a balanced tree. If that fails it changes nothing, so that the fault is found in order. */
function joinInPairs(env: Env, types: readonly Type[]): void {
  const snapshot = env.store.snapshot();
  const clash = clashOf(() => {
    for (let gap = 1; gap < types.length; gap *= 2) {
      for (let at = 0; at + gap < types.length; at += 2 * gap) unify(env, types[at + gap], types[at]);
    }
  });
  if (clash) env.store.undoTo(snapshot);
}

function checkCoverage(
  env: Env,
  arms: readonly Arm<unknown>[],
  checked: readonly CheckedPattern[],
  type: Type,
  site: MatchSite,
  hasTags: boolean,
): boolean {
  const [{ pattern: first }] = checked;
  if (arms.length === 1 && (first.kind === 'variable' || first.kind === 'any') && !arms[0].guard && !arms[0].refutes) {
    return true;
  }
  const casesFor = (wanted: 'value' | 'exception'): CoveredCase[] =>
    arms.flatMap(({ guard, refutes = false }, index) => {
      const pattern = splitPattern(checked[index].pattern, wanted);
      return pattern ? [{ pattern, guarded: guard !== undefined, refutes }] : [];
    });
  const values = casesFor('value');
  if (values.length === 0) fail(site.location, messages.noValueCase());
  const mixed = checked.find(
    ({ pattern }, at) => arms[at].guard && splitPattern(pattern, 'value') && splitPattern(pattern, 'exception'),
  );
  if (mixed) fail(mixed.pattern.location, messages.mixedUnderGuard());
  const total = site.kind !== 'try' && checkExhaustive(env, values, type, site.location);
  const checkReachable = (): void => {
    for (const { pattern } of hasTags ? checked : []) rejectRuledOutTags(pattern);
    checkUnused(env, values, type);
    checkUnused(env, casesFor('exception'), constantType(env, EXN, GENERIC));
  };
  // Later code may still rule a tag out.
  const { level } = env.store;
  if (hasTags) env.context.delay(() => env.store.atLevel(level, checkReachable));
  else checkReachable();
  return total;
}

export function checkCases(
  env: Env,
  cases: readonly Case[],
  matched: Expected,
  expected: Expected,
  site: MatchSite,
): Cases {
  const arms = cases.map(({ pattern, guard, body }) => ({
    pattern,
    guard,
    refutes: body.kind === 'unreachable',
    body: (inner: Env, result: Expected) => check(inner, body, result),
  }));
  const checked = checkArms(env, arms, matched, expected, site);
  return { cases: checked.arms satisfies readonly TypedCase[], total: checked.total, location: site.location };
}

export function checkMatch(env: Env, expression: Syntax<'match'>, expected: Expected): TypedExpression {
  const { store } = env;
  const scrutinee = store.deeper(() => infer(env, expression.scrutinee));
  weakenIfExpansive(scrutinee, scrutinee.type);
  generalize(store, scrutinee.type);
  const matched = { type: scrutinee.type, origin: { kind: 'scrutinee', location: scrutinee.location } } as const;
  const { location } = expression;
  const cases = expression.cases.filter(({ pattern }) => pattern.kind !== 'effect');
  if (cases.length === 0) fail(location, messages.noValueCase());
  const arms = checkCases(env, cases, matched, expected, { kind: 'match', location });
  const effects = checkEffectCases(env, expression, expected);
  const discards = ({ pattern }: TypedCase): boolean => pattern.kind === 'exception' || isBareWildcard(pattern);
  if (arms.cases.every(discards)) warnIfDiscarded(scrutinee, false);
  return typed({ kind: 'match', scrutinee, arms, effects }, env, expression, instance(store, expected.type));
}

export function isBareWildcard(pattern: TypedPattern): boolean {
  return pattern.kind === 'any' && !pattern.annotations;
}

export function checkTry(env: Env, expression: Syntax<'try'>, expected: Expected): TypedExpression {
  const body = check(env, expression.body, expected);
  const matched = { type: constantType(env, EXN, GENERIC) };
  const cases = expression.cases.filter(({ pattern }) => pattern.kind !== 'effect');
  const site = { kind: 'try', location: expression.location } as const;
  const handlers = cases.length > 0 ? checkCases(env, cases, matched, expected, site).cases : [];
  const effects = checkEffectCases(env, expression, expected);
  return typed({ kind: 'try', body, handlers, effects }, env, expression, body.type);
}
