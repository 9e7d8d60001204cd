/** Checks a program again with edits made in it. A trial says nothing, and leaves no trace in the checker. */

import { CompileError, type Diagnostic, type Edit } from '../../diagnostics/diagnostic.ts';
import { contains, EditedCopy } from '../../diagnostics/edits.ts';
import { type Location, type Source, span } from '../../diagnostics/location.ts';
import { parseWithoutAdvice } from '../../syntax/driver.ts';
import { parseScript } from '../../syntax/parse.ts';
import type { StructureItem } from '../../syntax/tree.ts';
import { observe, observerOf } from '../core/observer.ts';
import type { Settings, TypingContext } from '../environment/context.ts';
import type { Env } from '../environment/env.ts';
import { checkStructure } from '../modules/structures.ts';

/** A phrase, with the state in which it was checked. One that has not been checked goes on from the one before it. */
export interface Step {
  readonly items: readonly StructureItem[];
  readonly env?: Env;
  readonly settings?: Settings;
}

/** How far a trial goes: to the end of the rejected phrase, or on to the end of its file. */
export type Reach = 'phrase' | 'file';

/** The bytes that trials may check between them. Beyond that, an error goes without advice. */
const BUDGET = 250_000;

/** What each trial costs besides its text. */
const OVERHEAD = 1000;

/** An edit of an earlier phrase is tried from the very first, since weak types tie phrases together, up to this size. */
const LONGEST_WHOLE_REPLAY = 20_000;

export class OutOfBudget extends Error {}

/** A tool that goes on past errors shares one among those of a text, lest it check the text again for each. */
export class Budget {
  private left = BUDGET;

  spend(bytes: number): void {
    this.left -= bytes;
    if (this.left < 0) throw new OutOfBudget();
  }
}

const ignore = (): void => {};

export function placeOf({ items }: Step): Location {
  return span(items[0].location, items[items.length - 1].location);
}

function sizeOf(steps: readonly Step[]): number {
  return steps.map(placeOf).reduce((sum, { start, end }) => sum + end - start, 0);
}

/** The name, if the step is a whole file as a module, which has no `module M = struct` in its text. */
function fileModuleName({ items: [item] }: Step): string | undefined {
  const isFile = item.kind === 'module' && contains(item.binding.name.location, item.location);
  return isFile ? item.binding.name.text : undefined;
}

function fileModule(name: string, source: Source): StructureItem[] {
  const location = { source, start: 0, end: source.text.length };
  const body = { kind: 'structure', items: parseWithoutAdvice('a_structure', source, 0, ignore), location } as const;
  return [{ kind: 'module', binding: { name: { text: name, location }, body, location }, location }];
}

/** Runs `work` with no warning given and no observer told, and then undoes it. */
export function unseen<Result>(context: TypingContext, work: () => Result): Result {
  const { store, report, settings } = context;
  const observer = observerOf(context);
  context.report = ignore;
  observe(context, {});
  try {
    return store.tentatively(() => store.atLevel(store.level, work));
  } finally {
    Object.assign(context, { report, settings });
    observe(context, observer ?? {});
  }
}

export class Trials {
  private later: readonly Step[] | undefined;

  constructor(
    private earlier: readonly Step[],
    readonly rejected: Required<Step>,
    private readonly budget = new Budget(),
  ) {}

  /** The phrases up to the rejected one, and with `file` those after it too, as far as the first directive. */
  steps(reach: Reach): Step[] {
    return [...this.earlier, this.rejected, ...(reach === 'file' ? this.laterSteps() : [])];
  }

  /** Lets edits reach a file that was checked as a unit: the trials define its module themselves. */
  include(source: Source): void {
    if (this.steps('phrase').some((step) => placeOf(step).source === source)) return;
    const stem = /[^/\\]*(?=\.ml$)/.exec(source.name)?.[0];
    if (!stem) return;
    this.budget.spend(source.text.length);
    const [first, ...rest] = this.earlier;
    const unit = { ...(first ?? this.rejected), items: fileModule(stem[0].toUpperCase() + stem.slice(1), source) };
    this.earlier = first ? [unit, first, ...rest] : [unit];
  }

  /** The first error that remains after the edits, at its place in the unedited text. */
  errorAfter(edits: readonly Edit[], reach: Reach): Diagnostic | undefined {
    const all = this.steps(reach);
    const isEdited = (step: Step): boolean => edits.some(({ location }) => contains(placeOf(step), location));
    const firstEdited = this.earlier.findIndex(isEdited);
    const from = firstEdited < 0 ? this.earlier.length : sizeOf(all) <= LONGEST_WHOLE_REPLAY ? 0 : firstEdited;
    const steps = all.slice(from);
    this.budget.spend(OVERHEAD + sizeOf(steps));
    let env = steps[0].env ?? this.rejected.env;
    const { context } = env;
    const copies: EditedCopy[] = [];
    const itemsOf = (step: Step): readonly StructureItem[] => {
      if (!isEdited(step)) return step.items;
      const copy = new EditedCopy(placeOf(step), edits);
      copies.push(copy);
      const name = fileModuleName(step);
      return name ? fileModule(name, copy.source) : parseWithoutAdvice('a_structure', copy.source, 0, ignore);
    };
    try {
      unseen(context, () => {
        for (const step of steps) {
          context.settings = step.settings ?? context.settings;
          env = context.withDelayedChecks(() => checkStructure(env, itemsOf(step), {}, true)).env;
        }
      });
      return undefined;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return copies.reduce(uncopied, error.diagnostic);
    }
  }

  private laterSteps(): readonly Step[] {
    if (this.later) return this.later;
    const { source, end } = placeOf(this.rejected);
    if (/^[\s;]*$/.test(source.text.slice(end))) return [];
    this.budget.spend(source.text.length >> 2);
    const later: Step[] = [];
    for (const phrase of parseScript(source, ignore).filter(({ location }) => location.start >= end)) {
      if (phrase.kind !== 'items') break;
      later.push({ items: phrase.items });
    }
    this.later = later;
    return later;
  }
}

function uncopied(diagnostic: Diagnostic, copy: EditedCopy): Diagnostic {
  const moved = <Placed extends { readonly location: Location }>(placed: Placed): Placed => ({
    ...placed,
    location: copy.original(placed.location),
  });
  return { ...moved(diagnostic), notes: diagnostic.notes?.map(moved), edits: diagnostic.edits?.map(moved) };
}
