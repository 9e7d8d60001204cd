/** What `check` and `explain` share: reading each file, and showing diagnostics as text or JSON. */

import type { AnalysisOptions, CheckResult } from '../../analysis/index.ts';
import { REPORT_VERSION } from '../../analysis/reports.ts';
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { NOWHERE } from '../../diagnostics/location.ts';
import { renderDiagnostic } from '../../diagnostics/render.ts';
import { encodeUtf8 } from '../../diagnostics/text.ts';
import { UsageError } from '../../invocation/flags.ts';
import { usesColor, writeText } from '../../invocation/invocation.ts';
import { HostError } from '../../runtime/host.ts';
import { readSource, type SourceFile, unreadableText } from '../../units/source-files.ts';
import type { CommandContext } from './command.ts';

export interface FileArguments {
  readonly files?: readonly string[];
  /** The command's name, and then the words after `--`. */
  readonly _: readonly (string | number)[];
  readonly json?: boolean;
}

/** As `ocaml` exits after an error. */
const REJECTED = 2;

export const JSON_OPTION = { type: 'boolean', describe: 'Print one JSON document, and nothing else' } as const;

/** A result for a file that could not be read or written. */
export function failure(path: string, text: string): CheckResult {
  return { source: { name: path, text: '' }, ok: false, diagnostics: [{ severity: 'error', location: NOWHERE, text }] };
}

export class FileReports {
  /** As bytes. */
  readonly paths: readonly string[];
  readonly options: AnalysisOptions;
  private readonly data: object[] = [];
  /** A module that several files use is checked for each of them, but its diagnostics are shown once. */
  private readonly shown = new Set<string>();

  constructor(
    private readonly context: CommandContext,
    private readonly args: FileArguments,
  ) {
    const { host, library, language } = context;
    this.paths = [...(args.files ?? []), ...args._.slice(1).map(String)].map(encodeUtf8);
    if (this.paths.length === 0) throw new UsageError(`${args._[0]} needs a file`);
    this.options = { ...language, host, library };
  }

  read(path: string): SourceFile | CheckResult {
    try {
      return readSource(this.context.host, path);
    } catch (error) {
      if (error instanceof HostError) return failure(path, unreadableText(path, error));
      throw error;
    }
  }

  /** `text` is for standard output, and is followed by the diagnostics on standard error. */
  add({ ok, diagnostics }: CheckResult, form: { readonly data: () => object; readonly text: () => string }): void {
    if (!ok) this.context.setStatus(REJECTED);
    if (this.args.json) this.data.push(form.data());
    else {
      writeText(this.context.host.stdout, form.text());
      for (const diagnostic of diagnostics) this.show(diagnostic);
    }
  }

  /** A line for the reader, after the diagnostic that it speaks of. JSON leaves them out. */
  remark(text: string, diagnostic?: Diagnostic): void {
    if (this.args.json) return;
    if (diagnostic) this.show(diagnostic);
    writeText(this.context.host.stderr, `${text}\n`);
  }

  end(): void {
    if (!this.args.json) return;
    const document = JSON.stringify({ version: REPORT_VERSION, files: this.data }, undefined, 2);
    writeText(this.context.host.stdout, encodeUtf8(`${document}\n`));
  }

  private show(diagnostic: Diagnostic): void {
    const { host, language } = this.context;
    const text = renderDiagnostic(diagnostic, { color: usesColor(language.color, host, host.stderr) });
    if (!this.shown.has(text)) writeText(host.stderr, text);
    this.shown.add(text);
  }
}
