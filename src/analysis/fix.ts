/** `camlet check --fix`: annotates the literals that the diagnostics blame, round after round, until the text checks. */

import type { Diagnostic, Edit } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import type { Pattern, StructureItem } from '../syntax/tree.ts';
import { lastName } from '../typing/core/lookup.ts';
import { type AnnotationEdit, isAnnotationEdit } from '../typing/literals/annotations.ts';
import { type CheckResult, checkSource, checkWith } from './check.ts';
import { type AnalysisOptions, FileChecker } from './file-checker.ts';

export interface FixResult {
  /** The check of the mended text, or of the original if nothing was mended. Its `source` is the text to keep. */
  readonly result: CheckResult;
  /** How many literals were annotated. */
  readonly annotations: number;
  /** When annotations were tried and given up: the error that remained. Only its lines match the original's. */
  readonly obstacle?: Diagnostic;
}

export function fixSource(original: Source, options: AnalysisOptions): FixResult {
  // An annotated literal is never blamed again, so there is at most a round for each literal.
  const mostAnnotations = original.text.split('[').length;
  let source = original;
  let annotations = 0;
  while (annotations < mostAnnotations) {
    const result = checkWith(new PersistentChecker(source, options));
    const mends = annotationsFor(source, result.diagnostics);
    if (mends.length === 0) {
      if (result.ok) return { result, annotations };
      const obstacle = annotations > 0 ? result.diagnostics.find(({ severity }) => severity === 'error') : undefined;
      return { result: checkSource(original, options), annotations: 0, obstacle };
    }
    source = { name: source.name, text: applyEdits(source.text, mends.flat()) };
    annotations += mends.length;
  }
  return { result: checkSource(original, options), annotations: 0 };
}

/** The edits of each literal of `source` that is blamed. The first diagnostic to blame it chooses the annotation. */
function annotationsFor(source: Source, diagnostics: readonly Diagnostic[]): AnnotationEdit[][] {
  const byLiteral = new Map<number, AnnotationEdit[]>();
  for (const { edits = [] } of diagnostics) {
    if (edits.length === 0 || !edits.every(isAnnotationEdit)) continue;
    const { literal } = edits[0];
    if (literal.source === source && !byLiteral.has(literal.start)) byLiteral.set(literal.start, [...edits]);
  }
  return [...byLiteral].sort(([a], [b]) => a - b).map(([, edits]) => edits);
}

/** The edits must not overlap. Insertions at one offset are made in the order given. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const { location, text: replacement } of edits.toSorted((a, b) => a.location.start - b.location.start)) {
    result += text.slice(copied, location.start) + replacement;
    copied = location.end;
  }
  return result + text.slice(copied);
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
