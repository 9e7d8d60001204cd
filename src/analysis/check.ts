/** `camlet check`: the diagnostics and the signature of a file that is not run. */

import { CompileError, type Diagnostic, fail } from '../diagnostics/diagnostic.ts';
import { NOWHERE, type Source } from '../diagnostics/location.ts';
import * as messages from '../diagnostics/messages/analysis.ts';
import { HostError } from '../runtime/host.ts';
import { parseSignature } from '../syntax/parse.ts';
import { beginFile, endFile } from '../typing/core/usage.ts';
import { requireInclusion } from '../typing/modules/inclusion.ts';
import { SignatureBuilder } from '../typing/modules/signature-builder.ts';
import { translateSignature } from '../typing/modules/signatures.ts';
import { signatureText } from '../typing/printing/signature-printer.ts';
import type { Signature } from '../typing/types/declarations.ts';
import { isFile, readSource } from '../units/source-files.ts';
import { type AnalysisOptions, FileChecker } from './file-checker.ts';

export interface CheckResult {
  readonly source: Source;
  /** There is no error. There may be warnings. */
  readonly ok: boolean;
  /** Checking stops at the item that has the first error. */
  readonly diagnostics: readonly Diagnostic[];
  /** The inferred signature, as bytes. It is printed when asked for, and only for a file that checks. */
  readonly signature?: () => string;
}

export function checkSource(source: Source, options: AnalysisOptions): CheckResult {
  return checkWith(new FileChecker(source, options));
}

export function checkWith(checker: FileChecker): CheckResult {
  const { source, diagnostics } = checker;
  const hasError = (): boolean => diagnostics.some(({ severity }) => severity === 'error');
  beginFile(checker.session.context);
  const signature = checker.run() && !hasError() ? exportedSignature(checker) : undefined;
  if (!signature || !meetsInterface(checker, signature)) return { source, ok: false, diagnostics };
  return { source, ok: true, diagnostics, signature: () => signatureText(checker.initial, signature) };
}

export function exportedSignature({ definitions, session }: FileChecker): Signature {
  const builder = new SignatureBuilder();
  for (const { signature, item } of definitions) {
    builder.add(signature, item?.kind === 'open' ? 'opened' : 'included', NOWHERE);
  }
  try {
    return builder.finish(session.env);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
  }
  // A script may define a type again while values of the earlier one remain. Then both types are shown.
  const items = definitions.flatMap(({ signature }) => signature);
  const latestValues = new Map(items.filter(({ kind }) => kind === 'value').map((item) => [item.ident.name, item]));
  return items.filter((item) => item.kind !== 'value' || latestValues.get(item.ident.name) === item);
}

/** `x.ml` must provide what an `x.mli` beside it declares. Whatever is then neither used nor exported is unused. */
function meetsInterface({ source, host, session, initial }: FileChecker, items: Signature): boolean {
  const path = `${source.name}i`;
  const location = { source, start: 0, end: 0 };
  const { context } = session;
  const accepted = session.attempt(() => {
    try {
      const hasInterface = source.name.endsWith('.ml') && isFile(host, path);
      const declared =
        hasInterface && translateSignature(initial, parseSignature(readSource(host, path), context.warn));
      if (declared)
        requireInclusion(session.env, { kind: 'signature', items }, { kind: 'signature', items: declared }, location);
      endFile(context, declared || items, hasInterface || source.name.endsWith('.mli'));
    } catch (error) {
      if (error instanceof HostError) fail(location, messages.unreadableFile(path, error.message));
      throw error;
    }
    return true;
  });
  return accepted ?? false;
}
