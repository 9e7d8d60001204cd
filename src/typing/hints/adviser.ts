/**
 * Advice on a phrase that the checker has rejected. The typing rules know nothing of it, and a correct program pays
 * only for a list of its phrases.
 *
 * Each rule in `rules.ts` knows one mistake, and proposes edits of the text that would undo it. `search.ts` makes them
 * in a copy and checks that again, so a rule may guess freely: only advice that works is ever given. For `add (1, 2)`
 * the rule for tuples proposes `add 1 2`, which is offered if it checks. The idea is that of Lerner, Flower, Grossman
 * and Chambers, "Searching for Type-Error Messages" (2007).
 */

import { CompileError, type Diagnostic, fail } from '../../diagnostics/diagnostic.ts';
import type { Source } from '../../diagnostics/location.ts';
import { isStackOverflow } from '../../runtime/exceptions.ts';
import type { StructureItem } from '../../syntax/tree.ts';
import type { Env } from '../environment/env.ts';
import { type CheckedStructure, checkStructure } from '../modules/structures.ts';
import { adviceOn } from './rules.ts';
import { Budget, OutOfBudget, type Step, Trials, unseen } from './trials.ts';

export class Adviser {
  /** The accepted phrases, each checked in the environment that the one before it left. */
  private readonly history: (Required<Step> & { readonly after: Env })[] = [];

  private readonly budgets = new WeakMap<Source, Budget>();

  /** Checks a toplevel phrase. An error is thrown with whatever advice there is. */
  check(env: Env, items: readonly StructureItem[]): CheckedStructure {
    const { history } = this;
    // A phrase that was accepted and then raised an exception has defined nothing.
    while (history.length > 0 && history[history.length - 1].after !== env) history.pop();
    const step = { env, items, settings: env.context.settings };
    try {
      const checked = env.store.transaction(() => checkStructure(env, items, {}, true));
      if (items.length > 0) history.push({ ...step, after: checked.env });
      return checked;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const { source } = error.diagnostic.location;
      const budget = this.budgets.get(source) ?? new Budget();
      this.budgets.set(source, budget);
      return fail(error.diagnostic.location, advised(error.diagnostic, new Trials(history, step, budget)));
    }
  }
}

export function advised(error: Diagnostic, trials: Trials): Diagnostic {
  try {
    return { ...error, ...adviceOn(error, trials) };
  } catch (failure) {
    if (failure instanceof OutOfBudget || failure instanceof CompileError || isStackOverflow(failure)) return error;
    throw failure;
  }
}

/** For a file that is checked as one module: `work` checks `items` in `env`. Its error is thrown with advice. */
export function withAdvice<Result>(env: Env, items: readonly StructureItem[], work: () => Result): Result {
  const { context } = env;
  const { settings } = context;
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CompileError) || error.diagnostic.location.source !== items[0]?.location.source) throw error;
    const adviser = new Adviser();
    try {
      unseen(context, () => {
        context.settings = settings;
        items.reduce((inner, item) => context.withDelayedChecks(() => adviser.check(inner, [item])).env, env);
      });
    } catch (again) {
      const isSame =
        again instanceof CompileError && again.diagnostic.location.start === error.diagnostic.location.start;
      if (isSame) throw again;
    }
    throw error;
  }
}
