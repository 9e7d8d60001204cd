/**
 * A script that one toplevel checks and another runs, so that the two can start at the same time. Both must be new, and
 * have the same options.
 */

import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Source } from '../diagnostics/location.ts';
import type { Pausing } from '../runtime/driver.ts';
import { parseScript } from '../syntax/parse.ts';
import type { Status } from './results.ts';
import type { PhraseCode } from './session.ts';
import type { Toplevel } from './toplevel.ts';

interface PreparedPhrase {
  /** What is said before it runs. */
  readonly diagnostics: readonly Diagnostic[];
  readonly code: PhraseCode;
}

export interface PreparedScript {
  readonly source: Source;
  readonly phrases: readonly PreparedPhrase[];
  /** What is said after them, and whether that is because the next one was rejected. */
  readonly diagnostics: readonly Diagnostic[];
  readonly isRejected: boolean;
}

function lacksModule({ facts }: Diagnostic): boolean {
  return facts?.kind === 'unbound' && facts.namespace === 'module';
}

/**
 * Checks the script, or its first `count` phrases, without a word. It must need none of the user's files. Gives nothing
 * where running one phrase may change what the next means. JavaScript's stack overflow may be thrown.
 */
export function prepareScript(toplevel: Toplevel, source: Source, count?: number): PreparedScript | undefined {
  const { session } = toplevel;
  return toplevel.withDiagnosticsHeld((diagnostics) => {
    const phrases: PreparedPhrase[] = [];
    const parsed = toplevel.parse(source, parseScript);
    if (!parsed) return { source, phrases, diagnostics, isRejected: true };
    if (!parsed.every((phrase) => phrase.kind === 'items')) return undefined;
    for (const { items } of parsed.slice(0, count)) {
      const checked = session.check(items, false);
      if (!checked)
        return diagnostics.some(lacksModule) ? undefined : { source, phrases, diagnostics, isRejected: true };
      const { main, units, globalCount } = checked;
      phrases.push({ diagnostics: diagnostics.splice(0), code: { main, units, globalCount } });
      session.assume(checked);
    }
    return { source, phrases, diagnostics, isRejected: false };
  });
}

export function* runPrepared(toplevel: Toplevel, script: PreparedScript): Pausing<Status> {
  for (const [index, { diagnostics, code }] of script.phrases.entries()) {
    for (const diagnostic of diagnostics) toplevel.report(diagnostic);
    const completion = yield* toplevel.session.executing(code);
    if ('value' in completion) continue;
    // The exception is printed by its type, so this toplevel needs the definitions after all.
    prepareScript(toplevel, script.source, index);
    return toplevel.uncaught(completion);
  }
  for (const diagnostic of script.diagnostics) toplevel.report(diagnostic);
  return script.isRejected ? 'rejected' : 'done';
}
