/** Asks the server all that the page shows of one version of the text. CodeMirror's client has none of these requests. */
import type { LSPPlugin } from '@codemirror/lsp-client';
import type { ChangeSpec, Text } from '@codemirror/state';
import type * as Protocol from 'vscode-languageserver';

export interface Fix {
  readonly title: string;
  readonly changes: ChangeSpec;
}

export interface Problem {
  readonly from: number;
  readonly to: number;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** Other places that explain it. */
  readonly notes: readonly { readonly from: number; readonly message: string }[];
  readonly fixes: readonly Fix[];
}

export interface Hint {
  readonly at: number;
  readonly label: string;
}

export interface Definition {
  readonly at: number;
  /** With the modules around it. */
  readonly name: string;
}

const MOST_PROBLEMS = 30;

export class Findings {
  private readonly textDocument: Protocol.TextDocumentIdentifier;

  /** `doc` is the text that the server has. */
  constructor(
    private readonly plugin: LSPPlugin,
    private readonly doc: Text,
  ) {
    this.textDocument = { uri: plugin.uri };
  }

  problems(diagnostics: readonly Protocol.Diagnostic[]): Promise<Problem[]> {
    return Promise.all(
      diagnostics.slice(0, MOST_PROBLEMS).map(async (diagnostic): Promise<Problem> => {
        const { range, severity = 1, message, relatedInformation = [] } = diagnostic;
        const actions = await this.list<Protocol.CodeAction>('codeAction', {
          range,
          context: { diagnostics: [diagnostic] },
        });
        return {
          ...this.span(range),
          severity: severity === 1 ? 'error' : 'warning',
          message: typeof message === 'string' ? message : message.value,
          notes: relatedInformation
            .filter(({ location }) => location.uri === this.textDocument.uri)
            .map((note) => ({ from: this.offset(note.location.range.start), message: note.message })),
          fixes: actions
            .filter((action) => action.diagnostics?.some((each) => each.message === message) ?? true)
            .map((action) => this.fix(action)),
        };
      }),
    );
  }

  async hints(): Promise<Hint[]> {
    const [start, end] = [0, this.doc.length].map((offset) => this.plugin.toPosition(offset, this.doc));
    const hints = await this.list<Protocol.InlayHint>('inlayHint', { range: { start, end } });
    return hints.map(({ position, label }) => ({
      at: this.offset(position),
      label: typeof label === 'string' ? label : label.map(({ value }) => value).join(''),
    }));
  }

  async definitions(): Promise<Definition[]> {
    const within = (
      prefix: string,
      symbols: readonly (Protocol.DocumentSymbol | Protocol.SymbolInformation)[],
    ): Definition[] =>
      symbols.flatMap((symbol) => {
        const name = prefix + symbol.name;
        if ('location' in symbol) return { name, at: this.offset(symbol.location.range.start) };
        return [{ name, at: this.offset(symbol.selectionRange.start) }, ...within(`${name}.`, symbol.children ?? [])];
      });
    return within('', await this.list('documentSymbol', {}));
  }

  private fix({ title, edit }: Protocol.CodeAction): Fix {
    const edits = edit?.changes?.[this.textDocument.uri] ?? [];
    return { title, changes: edits.map(({ range, newText }) => ({ ...this.span(range), insert: newText })) };
  }

  /** A request that fails, or that a newer edit has cancelled, finds nothing. */
  private async list<Item>(method: string, params: object): Promise<Item[]> {
    const request = this.plugin.client.request<object, Item[] | null>(`textDocument/${method}`, {
      textDocument: this.textDocument,
      ...params,
    });
    return (await request.catch(() => null)) ?? [];
  }

  private span({ start, end }: Protocol.Range): { from: number; to: number } {
    return { from: this.offset(start), to: this.offset(end) };
  }

  private offset({ line, character }: Protocol.Position): number {
    if (line >= this.doc.lines) return this.doc.length;
    const { from, to } = this.doc.line(line + 1);
    return Math.min(from + character, to);
  }
}
