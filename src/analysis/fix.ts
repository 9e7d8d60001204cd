/** `camlet check --fix`: annotates the literals that the diagnostics blame, in rounds, until the files check. */

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import type { Pattern, StructureItem } from '../syntax/tree.ts';
import { lastName } from '../typing/core/lookup.ts';
import { type AnnotationEdit, isAnnotationEdit } from '../typing/literals/annotations.ts';
import { type CheckResult, checkSource, checkWith } from './check.ts';
import { Drafts } from './drafts.ts';
import { type AnalysisOptions, FileChecker } from './file-checker.ts';

export interface FixResult {
  /** The check of the mended text, or of the original if nothing was mended. Its `source` is the text to keep. */
  readonly result: CheckResult;
  /** How many literals were annotated. */
  readonly annotations: number;
  /** When annotations were tried and given up: the error that remained. */
  readonly obstacle?: Diagnostic;
  /** When annotations would do, but some belong in files that were not given: those files. */
  readonly filesToAdd?: readonly string[];
}

/** One of the files that were given. */
interface Subject {
  readonly original: Source;
  /** The keys of the file and of all that any check of it has read. */
  readonly reach: Set<string>;
  result?: CheckResult;
}

export function fixSource(original: Source, options: AnalysisOptions): FixResult {
  return fixSources([original], options)[0].fixes[0];
}

/** Files that use one another, by their places among those given. They are mended together, or not at all. */
export interface FixedGroup {
  readonly indices: readonly number[];
  readonly fixes: readonly FixResult[];
}

export function fixSources(originals: readonly Source[], options: AnalysisOptions): FixedGroup[] {
  return new Mending(originals, options).run();
}

class Mending {
  private readonly drafts: Drafts;
  private readonly subjects: readonly Subject[];
  private readonly given: ReadonlySet<string>;
  /** By key. An annotated literal is never blamed again, so a file takes at most one annotation for each bracket. */
  private readonly annotated = new Map<string, { readonly name: string; readonly most: number; count: number }>();

  constructor(
    originals: readonly Source[],
    private readonly options: AnalysisOptions,
  ) {
    this.drafts = new Drafts(options.host ?? {});
    this.subjects = originals.map((original) => ({ original, reach: new Set([this.drafts.keyOf(original)]) }));
    this.given = new Set(originals.map((each) => this.drafts.keyOf(each)));
  }

  run(): FixedGroup[] {
    for (let stale = this.subjects; stale.length > 0; ) {
      const changed = this.annotate(stale.flatMap((subject) => this.check(subject).diagnostics));
      stale = this.subjects.filter(({ reach }) => changed.some((key) => reach.has(key)));
    }
    return this.groups().map((group) => ({
      indices: group.map((subject) => this.subjects.indexOf(subject)),
      fixes: this.conclude(group),
    }));
  }

  private check(subject: Subject): CheckResult {
    const host = this.drafts.hostFor(subject.reach);
    subject.result = checkWith(new PersistentChecker(this.drafts.current(subject.original), { ...this.options, host }));
    return subject.result;
  }

  /** Gives the keys of the files that changed. The first diagnostic to blame a literal chooses its annotation. */
  private annotate(diagnostics: readonly Diagnostic[]): string[] {
    const blamed = new Map<string, Map<number, readonly AnnotationEdit[]>>();
    for (const { severity, edits = [] } of diagnostics) {
      if (edits.length === 0 || !edits.every(isAnnotationEdit)) continue;
      const { source, start } = edits[0].literal;
      const key = this.drafts.keyOf(source);
      // A warning is no reason to ask for another file.
      if (severity !== 'error' && !this.given.has(key)) continue;
      const literals = blamed.get(key) ?? new Map<number, readonly AnnotationEdit[]>();
      blamed.set(key, literals.set(start, literals.get(start) ?? edits));
    }
    return [...blamed].flatMap(([key, literals]) => {
      const edits = [...literals].sort(([a], [b]) => a - b).flatMap(([, each]) => each);
      const { source } = edits[0].literal;
      const tally = this.annotated.get(key) ?? { name: source.name, most: source.text.split('[').length, count: 0 };
      if (tally.count >= tally.most) return [];
      tally.count += literals.size;
      this.annotated.set(key, tally);
      this.drafts.edit(source, edits);
      return [key];
    });
  }

  /** Two files belong together if both reach a file that was annotated. */
  private groups(): Subject[][] {
    let groups = this.subjects.map((subject) => [subject]);
    for (const key of this.annotated.keys()) {
      const reaches = (group: readonly Subject[]): boolean => group.some(({ reach }) => reach.has(key));
      groups = [...groups.filter((group) => !reaches(group)), groups.filter(reaches).flat()];
    }
    return groups;
  }

  private conclude(group: readonly Subject[]): FixResult[] {
    const touched = [...this.annotated].filter(([key]) => group.some(({ reach }) => reach.has(key)));
    const results = group.map((subject) => subject.result ?? this.check(subject));
    const error = results.flatMap(({ diagnostics }) => diagnostics).find(({ severity }) => severity === 'error');
    const filesToAdd = touched.filter(([key]) => !this.given.has(key)).map(([, { name }]) => name);
    const keys = group.map(({ original }) => this.drafts.keyOf(original));
    return group.map(({ original }, index) => {
      // A file that is given twice is saved once.
      const annotations = keys.indexOf(keys[index]) === index ? (this.annotated.get(keys[index])?.count ?? 0) : 0;
      if (!error && filesToAdd.length === 0) return { result: results[index], annotations };
      const unchanged = { result: checkSource(original, this.options), annotations: 0 };
      if (touched.length === 0) return unchanged;
      return error ? { ...unchanged, obstacle: this.drafts.asSaved(error) } : { ...unchanged, filesToAdd };
    });
  }
}

/** Goes on past a rejected item where it can, so that one round finds the faults of many items. */
class PersistentChecker extends FileChecker {
  protected override item(item: StructureItem): boolean {
    if (super.item(item) || item.kind === 'expression') return true;
    return item.kind === 'let' && item.bindings.every(({ pattern }) => this.hidesNothing(pattern));
  }

  /** Otherwise a later item would see the hidden value in place of the rejected one, and blame the wrong literal. */
  private hidesNothing(pattern: Pattern): boolean {
    if (pattern.kind === 'variable') return !this.session.env.find('value', pattern.name.text);
    return pattern.kind === 'any' || (pattern.kind === 'construct' && lastName(pattern.name) === '()');
  }
}
