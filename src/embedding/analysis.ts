/** What can be learnt, without running it, of a source that an embedder gives as a string. */

import { completionsAt } from '../analysis/completion.ts';
import {
  type AnalysisOptions,
  type CheckReport,
  type CheckResult,
  checkReport,
  checkSource,
  completionsIn,
  type ExplainReport,
  explainReport,
  explainSource,
  typeAt,
} from '../analysis/index.ts';
import { rangeData } from '../diagnostics/json.ts';
import type { Source } from '../diagnostics/location.ts';
import { type ByteString, decodeText } from '../diagnostics/text.ts';
import { isStackOverflow } from '../runtime/exceptions.ts';
import { nestedTooDeeply } from '../toplevel/faults.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Library } from '../units/compiled-unit.ts';
import { runtimeHostOf } from './grants.ts';
import { refuse, settingsOf, sourceOf } from './options.ts';
import type { Candidate, CheckOptions, Completions, TypeAtPosition } from './types.ts';

function prepare(library: Library, text: string, options: CheckOptions): [Source, AnalysisOptions] {
  const source = sourceOf(text, options.fileName ?? 'input.ml');
  return [source, { library, host: runtimeHostOf(options.host ?? {}), settings: settingsOf(options) }];
}

/** An embedder's stack is small, so a source may well be too deep for it. Any other error is thrown again. */
function tooDeep(source: Source, error: unknown): CheckResult {
  if (!isStackOverflow(error)) throw error;
  return { source, ok: false, diagnostics: [nestedTooDeeply({ source, start: 0, end: 0 })] };
}

export function checkText(library: Library, text: string, options: CheckOptions): CheckReport {
  const [source, analysis] = prepare(library, text, options);
  try {
    return checkReport(checkSource(source, analysis));
  } catch (error) {
    return checkReport(tooDeep(source, error));
  }
}

export function explainText(library: Library, text: string, options: CheckOptions): ExplainReport {
  const [source, analysis] = prepare(library, text, options);
  try {
    return explainReport(explainSource(source, analysis));
  } catch (error) {
    return explainReport({ ...tooDeep(source, error), literals: [] });
  }
}

function candidateData(name: ByteString, kind: Candidate['kind'], type: ByteString | undefined): Candidate {
  return { name: decodeText(name), kind, type: type ? decodeText(type) : null };
}

export function completeText(env: Env, text: string): Completions {
  const { prefix, candidates } = completionsAt(env, sourceOf(text, '').text);
  return {
    prefix: decodeText(prefix),
    candidates: candidates.map(({ name, kind, type }) => candidateData(name, kind, type())),
  };
}

/** From JavaScript's count, in UTF-16 code units, to bytes. */
function offsetOf(text: string, index: number): number {
  if (!Number.isInteger(index) || index < 0 || index > text.length) refuse('the index must be a place in the source');
  return sourceOf(text.slice(0, index), '').text.length;
}

export function typeInText(
  library: Library,
  text: string,
  index: number,
  options: CheckOptions,
): TypeAtPosition | null {
  const [source, analysis] = prepare(library, text, options);
  const found = typeAt(source, offsetOf(text, index), analysis);
  return found ? { type: decodeText(found.type), range: rangeData(found.location) } : null;
}

export function completionsInText(library: Library, text: string, index: number, options: CheckOptions): Completions {
  const [source, analysis] = prepare(library, text, options);
  const { word, items } = completionsIn(source, offsetOf(text, index), analysis);
  const prefix = decodeText(source.text.slice(word.start, word.end));
  return { prefix, candidates: items.map(({ name, kind, type }) => candidateData(name, kind, type)) };
}
