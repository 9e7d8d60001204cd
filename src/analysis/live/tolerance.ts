/**
 * Takes the checker past errors, and keeps out the false ones that would follow from them.
 *
 * A definition reports its first error alone. The rest of it is still checked, with a hole for each rejected
 * expression, so that its types can be shown. Then a stand-in takes its place, or else its names are noted as lost.
 */

import { CompileError, type Diagnostic } from '../../diagnostics/diagnostic.ts';
import { type Location, NOWHERE } from '../../diagnostics/location.ts';
import { isStackOverflow } from '../../runtime/exceptions.ts';
import type { Expression, LongName, SignatureItem, StructureItem } from '../../syntax/tree.ts';
import { faultText, nestedTooDeeply } from '../../toplevel/faults.ts';
import { typed } from '../../typing/core/check-expression.ts';
import type { Expected } from '../../typing/core/expected.ts';
import { type Observer, observe } from '../../typing/core/observer.ts';
import { type Recovery, recoverWith } from '../../typing/core/recovery.ts';
import type { TypingContext } from '../../typing/environment/context.ts';
import type { Entries, Namespace } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { translateModuleType } from '../../typing/modules/signatures.ts';
import type { CheckedItem } from '../../typing/modules/structures.ts';
import type { TypedExpression } from '../../typing/typed-tree.ts';
import { instance } from '../../typing/types/copy.ts';
import { moduleItem } from '../../typing/types/declarations.ts';
import { encloses } from '../reasons.ts';
import { isHiddenByLoss, isName, type Loss, lossesAmong, lossesIn, lossesOutside, mayBeLost } from './losses.ts';
import type { Element } from './pieces.ts';
import { declaredTypeOf, standInsFor } from './stand-ins.ts';

/** What the files of a program have learnt of each other's faults. */
export class Doubts {
  /** The declarations of values whose types are vaguer than they should be, and of modules that lack members. */
  readonly vague = new WeakSet<Location>();
  /** What the other files have lost. */
  readonly losses: Loss[] = [];
}

export interface Watcher extends Observer {
  /** Receives each item, with what it defined or what stands in for that. */
  item?(before: Env, syntax: Element, checked: CheckedItem): void;
  /** Receives each expression that was rejected, the innermost first. */
  hole?(env: Env, syntax: Expression): void;
}

/** What has happened so far in the item being checked. */
interface Attempt {
  hasFailed?: boolean;
  /** Nothing more that is found in it can be trusted. */
  isMuted?: boolean;
  usesVagueValue?: boolean;
  usesVagueModule?: boolean;
  /** It names a constructor or field that several types have. */
  isAmbiguous?: boolean;
}

/** The forms that can be accepted only because a type is known. */
const TYPE_DIRECTED = new Set<Expression['kind']>(['field', 'setField', 'record', 'construct', 'match', 'let']);
/** The warnings that a result of type `'a` can draw. */
const OF_VAGUENESS = new Set([
  'ignored-extra-argument',
  'nonreturning-statement',
  'not-principal',
  'literal-defaulted',
]);

/** camlet itself gave up, which is no reason to leave the other definitions unchecked. */
function ownFault(error: unknown, location: Location): Diagnostic {
  return isStackOverflow(error)
    ? nestedTooDeeply(location)
    : { severity: 'error', location, text: faultText(error).trim() };
}

export class Tolerance implements Recovery {
  /** Only grows between top-level items, so cutting it short goes back in the file. */
  readonly losses: Loss[] = [];
  /** Innermost last. */
  private readonly attempts: Attempt[] = [];
  /** The rejected items within the current top-level one. Their delayed warnings are not trusted. */
  private rejected: Location[] = [];
  private lastResolved?: Location;
  private isStandingIn = false;
  private isStrict = false;

  constructor(
    private readonly context: TypingContext,
    private readonly doubts: Doubts,
    private readonly report: (diagnostic: Diagnostic) => void,
    private watcher: Watcher = {},
  ) {
    recoverWith(context, this);
    this.watch(watcher);
    context.report = (diagnostic) => {
      if (this.isTrusted(diagnostic)) report(diagnostic);
    };
  }

  /** Whether the last top-level item was accepted whole. */
  get wasSound(): boolean {
    return this.rejected.length === 0;
  }

  /** Runs `work` with the checker as it is outside an editor. */
  strictly<Result>(work: () => Result): Result {
    this.isStrict = true;
    try {
      return work();
    } finally {
      this.isStrict = false;
    }
  }

  watchedBy<Result>(other: Watcher, work: () => Result): Result {
    const { watcher } = this;
    this.watch(other);
    try {
      return work();
    } finally {
      this.watch(watcher);
    }
  }

  private watch(watcher: Watcher): void {
    this.watcher = watcher;
    observe(this.context, {
      ...watcher,
      name: (env, namespace, name, entry) => {
        this.noteName(env, namespace, name, entry);
        watcher.name?.(env, namespace, name, entry);
      },
    });
  }

  expression(error: CompileError, env: Env, syntax: Expression, expected: Expected): TypedExpression {
    if (this.isStrict) throw error;
    const { location } = error.diagnostic;
    const needsType = syntax.kind === 'pack' || (TYPE_DIRECTED.has(syntax.kind) && this.isUnresolved(location));
    const isUnboundValue = syntax.kind === 'identifier' && this.isUnresolved(location);
    const { usesVagueValue, isAmbiguous } = this.attempts.at(-1) ?? {};
    this.fail(error.diagnostic, usesVagueValue && !isUnboundValue && (needsType || isAmbiguous));
    this.watcher.hole?.(env, syntax);
    return typed({ kind: 'unreachable' }, env, syntax, instance(env.store, expected.type));
  }

  structureItem(env: Env, syntax: StructureItem, check: (syntax: StructureItem) => CheckedItem): CheckedItem {
    const standIns = (): (() => CheckedItem)[] => {
      const { damage }: Element = syntax;
      if (syntax.kind === 'let') return standInsFor(syntax, damage?.cut).map((each) => () => check(each));
      const type = syntax.kind === 'module' && declaredTypeOf(syntax.binding.body);
      if (!type) return [];
      const declared = (): CheckedItem => {
        const moduleType = translateModuleType(env, type);
        const ident = env.store.ident(syntax.binding.name.text, env.store.newScope());
        const item = moduleItem(ident, moduleType, syntax.location);
        return { signature: [item], env: env.add(item) };
      };
      return [declared];
    };
    return this.item(env, syntax, () => check(syntax), standIns);
  }

  signatureItem(env: Env, syntax: SignatureItem, check: (syntax: SignatureItem) => CheckedItem): CheckedItem {
    return this.item(
      env,
      syntax,
      () => check(syntax),
      () => [],
    );
  }

  private item(env: Env, syntax: Element, check: () => CheckedItem, standIns: () => (() => CheckedItem)[]) {
    if (this.isStrict) return check();
    const { losses, attempts } = this;
    const { damage } = syntax;
    const outer = attempts.at(-1);
    if (!outer) this.rejected = [];
    this.lastResolved = undefined;
    const attempt: Attempt = { isMuted: damage !== undefined || this.isStandingIn };
    const earlier = losses.length;
    const own = this.attempt(attempt, syntax.location, check);

    const name = syntax.kind === 'module' ? syntax.binding.name.text : undefined;
    const inner = losses.splice(earlier);
    losses.push(...(syntax.kind === 'include' ? inner : lossesOutside(inner, name)));
    // A module that only lacks its `end` is as good as its body.
    const accepted = damage && !/^module/.test(syntax.kind) ? undefined : own;
    if (!accepted) this.rejected.push(syntax.location);
    const checked = accepted ?? this.watchedBy({}, () => this.standIn(syntax.location, standIns()));
    if (!checked) losses.push(...lossesIn(syntax));
    if (damage) losses.push(...lossesAmong(damage.unread));

    const hasLosses = losses.length > earlier;
    if (outer) outer.usesVagueModule ||= hasLosses || attempt.usesVagueModule;
    if (outer) outer.usesVagueValue ||= !accepted || attempt.usesVagueValue;
    for (const { kind, declaration } of checked?.signature ?? []) {
      const isVague = kind === 'value' ? !accepted || attempt.usesVagueValue : hasLosses || attempt.usesVagueModule;
      if (isVague && syntax.kind !== 'include') this.doubts.vague.add(declaration.location);
    }
    const result = checked ?? { signature: [], env };
    this.watcher.item?.(env, syntax, result);
    return result;
  }

  /** Gives nothing if there was an error. What a failure did to the types is kept, since they are shown. */
  private attempt(attempt: Attempt, location: Location, check: () => CheckedItem): CheckedItem | undefined {
    const isOutermost = this.attempts.push(attempt) === 1;
    try {
      const checked = isOutermost ? this.context.withDelayedChecks(check) : check();
      return attempt.hasFailed ? undefined : checked;
    } catch (error) {
      if (error instanceof CompileError) this.fail(error.diagnostic, attempt.usesVagueModule);
      else if (isOutermost) this.fail(ownFault(error, { ...location, end: location.start }));
      else throw error;
      return undefined;
    } finally {
      this.attempts.pop();
    }
  }

  private standIn(location: Location, choices: readonly (() => CheckedItem)[]): CheckedItem | undefined {
    const { isStandingIn } = this;
    this.isStandingIn = true;
    try {
      for (const check of choices) {
        const checked = this.attempt({ isMuted: true }, location, check);
        if (checked) return checked;
      }
      return undefined;
    } finally {
      this.isStandingIn = isStandingIn;
    }
  }

  private fail(diagnostic: Diagnostic, isDoubtful = false): void {
    const attempt = this.attempts.at(-1) ?? {};
    const { location } = diagnostic;
    const isOfLoss = (): boolean =>
      this.isUnresolved(location) && [this.losses, this.doubts.losses].some((each) => mayBeLost(each, location));
    if (!attempt.isMuted && !isDoubtful && !isOfLoss()) this.report(diagnostic);
    attempt.hasFailed = true;
    attempt.isMuted = true;
  }

  private isUnresolved(location: Location): boolean {
    const { lastResolved } = this;
    return isName(location) && !(lastResolved && encloses(lastResolved, location));
  }

  private isTrusted({ location, warning }: Diagnostic): boolean {
    const attempt = this.attempts.at(-1);
    if (!attempt) return true;
    if (attempt.isMuted || (attempt.usesVagueValue && OF_VAGUENESS.has(warning ?? ''))) return false;
    // The hole in a local module may have been the only use of a variable outside it.
    const isUnused = warning?.startsWith('unused-') && this.rejected.length > 0 && attempt.usesVagueValue;
    return !isUnused && !this.rejected.some((each) => encloses(each, location));
  }

  private noteName(env: Env, namespace: Namespace, name: LongName, entry: Entries[Namespace]): void {
    this.lastResolved = name.location;
    const attempt = this.attempts.at(-1);
    if (!attempt) return;
    // Reading a unit's declaration would load it.
    const found = 'path' in entry && entry.path.kind === 'unit' ? undefined : entry.declaration.location;
    if (found && this.doubts.vague.has(found)) {
      if (namespace === 'value') attempt.usesVagueValue = true;
      else if (namespace.startsWith('module')) attempt.usesVagueModule = true;
    }
    if (name.kind !== 'name') return;
    if (namespace === 'field' || namespace === 'constructor') {
      attempt.isAmbiguous ||= env.findAll(namespace, name.name).length > 1;
    }
    if (isHiddenByLoss(this.losses, namespace, name.name, found ?? NOWHERE)) {
      attempt.hasFailed = true;
      attempt.isMuted = true;
    }
  }
}
