/** What can be learnt, without running it, of a source that an embedder gives as a string. */

import { completionsAt } from '../analysis/completion.ts';
import {
  type AnalysisOptions,
  type CheckReport,
  type CheckResult,
  checkReport,
  checkSource,
  type ExplainReport,
  explainReport,
  explainSource,
} from '../analysis/index.ts';
import type { Source } from '../diagnostics/location.ts';
import { decodeText } from '../diagnostics/text.ts';
import { isStackOverflow } from '../runtime/exceptions.ts';
import { nestedTooDeeply } from '../toplevel/faults.ts';
import type { Env } from '../typing/environment/env.ts';
import type { Library } from '../units/compiled-unit.ts';
import { runtimeHostOf } from './grants.ts';
import { settingsOf, sourceOf } from './options.ts';
import type { CheckOptions, Completions } from './types.ts';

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

export function completeText(env: Env, text: string): Completions {
  const { prefix, candidates } = completionsAt(env, sourceOf(text, '').text);
  return {
    prefix: decodeText(prefix),
    candidates: candidates.map((candidate) => {
      const type = candidate.type();
      return { name: decodeText(candidate.name), kind: candidate.kind, type: type ? decodeText(type) : null };
    }),
  };
}
