/** Keeps an editor in step with the language server, and replaces a server that has died. */

import { setDiagnostics } from '@codemirror/lint';
import { hoverTooltips, LSPClient, LSPPlugin, serverCompletion } from '@codemirror/lsp-client';
import { Compartment, type Extension, type Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { FILE_NAME, PLAIN, type Switches } from '../program.ts';
import { type Definition, Findings, type Fix, type Problem } from './findings.ts';
import { showHints } from './marks.ts';
import { sanitizeHTML } from './sanitize.ts';
import { ServerConnection } from './server-connection.ts';

const TYPING_PAUSE_MS = 200;

/** The connection has a watch of its own, which allows for a slow download. */
const REQUEST_TIMEOUT_MS = 600_000;

const CAPABILITIES = {
  textDocument: {
    publishDiagnostics: { versionSupport: true },
    inlayHint: {},
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

export interface LanguageListener {
  problems(problems: readonly Problem[], doc: Text): void;
  definitions(definitions: readonly Definition[]): void;
  serverLost(): void;
}

export class LanguageSupport {
  private client: LSPClient | undefined;
  private switches = PLAIN;
  private readonly slot = new Compartment();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private found: { readonly doc: Text; readonly problems: readonly Problem[] } | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly listener: LanguageListener,
  ) {}

  /** For each new state of the editor, which `refresh` then connects. */
  extension(): Extension {
    return [this.slot.of([]), EditorView.updateListener.of(({ docChanged }) => docChanged && this.refreshSoon())];
  }

  configure(switches: Switches): void {
    this.switches = switches;
    this.client?.notification('workspace/didChangeConfiguration', { settings: { camlet: switches } });
    this.refreshSoon(0);
  }

  /** A fix belongs to one text. */
  applyFix({ changes }: Fix, doc: Text): void {
    if (doc === this.view.state.doc) this.view.dispatch({ changes, scrollIntoView: true, userEvent: 'input.fix' });
    this.view.focus();
  }

  /** Takes the first fix of the problem at the cursor, or else on its line. */
  fixAtCursor(): boolean {
    if (!this.found) return false;
    const { doc, problems } = this.found;
    const { head } = this.view.state.selection.main;
    const line = this.view.state.doc.lineAt(head);
    const within = (start: number, end: number) =>
      problems.find(({ from, to, fixes }) => fixes.length > 0 && from <= end && to >= start);
    const problem = within(head, head) ?? within(line.from, line.to);
    if (problem) this.applyFix(problem.fixes[0], doc);
    return problem !== undefined;
  }

  private refreshSoon(delay = TYPING_PAUSE_MS): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh().catch(() => this.lose()), delay);
  }

  private async refresh(): Promise<void> {
    const { view } = this;
    this.client ??= this.connect();
    if (!LSPPlugin.get(view))
      view.dispatch({ effects: this.slot.reconfigure(this.client.plugin(`file:///${FILE_NAME}`)) });
    // Until the server has said how it takes edits, the client would drop them.
    const { client } = this;
    await client.initializing;
    const plugin = LSPPlugin.get(view);
    if (plugin?.client !== client) return;
    client.sync();
    const { doc } = view.state;
    const findings = new Findings(plugin, doc);
    const [hints, definitions] = await Promise.all([findings.hints(), findings.definitions()]);
    if (doc !== view.state.doc) return;
    view.dispatch({ effects: showHints(hints) });
    this.listener.definitions(definitions);
  }

  private connect(): LSPClient {
    const client = new LSPClient({
      timeout: REQUEST_TIMEOUT_MS,
      sanitizeHTML,
      extensions: [serverCompletion({ override: true }), hoverTooltips(), { clientCapabilities: CAPABILITIES }],
      notificationHandlers: {
        'textDocument/publishDiagnostics': (_, params) => {
          this.showProblems(params);
          return true;
        },
      },
    }).connect(new ServerConnection(() => this.lose()));
    client.notification('workspace/didChangeConfiguration', { settings: { camlet: this.switches } });
    return client;
  }

  private async showProblems({ uri, version, diagnostics }: PublishDiagnosticsParams): Promise<void> {
    const { view } = this;
    const plugin = LSPPlugin.get(view);
    const file = plugin?.client.workspace.getFile(uri);
    const { doc } = view.state;
    if (!plugin || !file || file.version !== version || !file.doc.eq(doc)) return;
    const problems = await new Findings(plugin, doc).problems(diagnostics);
    if (doc === view.state.doc) this.setProblems(problems, doc);
  }

  private setProblems(problems: readonly Problem[], doc: Text): void {
    const marks = problems.map(({ fixes, ...problem }) => ({
      ...problem,
      actions: fixes.map((fix) => ({ name: fix.title, apply: () => this.applyFix(fix, doc) })),
    }));
    this.found = { doc, problems };
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    this.listener.problems(problems, doc);
  }

  /** The next edit starts another server. */
  private lose(): void {
    this.client = undefined;
    this.view.dispatch({ effects: [this.slot.reconfigure([]), showHints([])] });
    this.setProblems([], this.view.state.doc);
    this.listener.serverLost();
  }
}
