/** Decides when each document is checked, and sends the editor the diagnostics that have changed. */
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { decodeText } from '../diagnostics/text.ts';
import { faultText } from '../toplevel/faults.ts';
import { protocolDiagnostic } from './features.ts';
import type { Workspace } from './workspace.ts';

/** The other documents wait for a pause in typing, since an edit has them checked from their first line. */
const PAUSE_MS = 200;

const START = { line: 0, character: 0 };

export class Publisher {
  /** What the check of each open document found, by the URI of the file in which it lies. */
  private readonly findings = new Map<string, Map<string, Diagnostic[]>>();
  /** As JSON. */
  private readonly published = new Map<string, string>();
  private readonly edited = new Set<string>();
  private readonly affected = new Set<string>();
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {}

  /** Edits that are waiting already are made first, so a burst of them costs one check. */
  noteEdit(uri: string): void {
    this.edited.add(uri);
    this.noteChange();
  }

  noteClose(uri: string): void {
    const files = [uri, ...(this.findings.get(uri)?.keys() ?? [])];
    this.findings.delete(uri);
    this.publishUnopened(files);
    this.noteChange();
  }

  /** Any open document may have been affected. */
  noteChange(): void {
    for (const uri of this.workspace.uris) this.affected.add(uri);
    this.schedule(this.edited.size > 0 ? 0 : PAUSE_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private schedule(delay: number): void {
    this.stop();
    this.timer = setTimeout(() => this.checkNext(), delay);
  }

  /** One document at a time, so that requests are answered in between. */
  private checkNext(): void {
    const [uri] = [...this.edited, ...this.affected];
    if (uri === undefined) return;
    const wasEdited = this.edited.delete(uri);
    this.affected.delete(uri);
    if (wasEdited) this.published.delete(uri);
    this.check(uri);
    if (this.affected.size > 0) this.schedule(wasEdited && this.edited.size === 0 ? PAUSE_MS : 0);
  }

  private check(uri: string): void {
    const { workspace } = this;
    const found = new Map<string, Diagnostic[]>([[uri, []]]);
    try {
      const document = workspace.analyse(uri);
      if (!document) return;
      for (const diagnostic of document.file.diagnostics) {
        const home = workspace.uriOf(diagnostic.location.source);
        const shown = protocolDiagnostic(diagnostic, document, workspace);
        if (home === undefined) found.get(uri)?.push({ ...shown, range: { start: START, end: START } });
        else if (!found.get(home)?.push(shown)) found.set(home, [shown]);
      }
    } catch (error) {
      const message = decodeText(faultText(error)).trim();
      const range = { start: START, end: START };
      found.set(uri, [{ range, severity: DiagnosticSeverity.Error, source: 'camlet', message }]);
    }
    const files = [...found.keys(), ...(this.findings.get(uri)?.keys() ?? [])];
    this.findings.set(uri, found);
    this.publishUnopened(files);
    this.publish(uri, found.get(uri) ?? [], workspace.versionOf(uri));
  }

  /** A file that is not open shows what the documents that use it have found in it. */
  private publishUnopened(uris: readonly string[]): void {
    for (const uri of new Set(uris)) {
      if (this.workspace.isOpen(uri)) continue;
      const all = [...this.findings.values()].flatMap((found) => found.get(uri) ?? []);
      this.publish(uri, [...new Map(all.map((each) => [JSON.stringify(each), each])).values()]);
    }
  }

  private publish(uri: string, diagnostics: Diagnostic[], version?: number): void {
    const text = JSON.stringify(diagnostics);
    if (this.published.get(uri) === text) return;
    this.published.set(uri, text);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
