/** camlet's language server, on any connection: standard input and output, or a worker's messages. */
import {
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  type MarkupKind,
  MessageType,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { DocumentedLibrary, type LibraryInterfaces } from '../analysis/live/library-interfaces.ts';
import { decodeText } from '../diagnostics/text.ts';
import { VERSION } from '../invocation/version.ts';
import type { Host } from '../runtime/host.ts';
import { faultText } from '../toplevel/faults.ts';
import type { Library } from '../units/compiled-unit.ts';
import { completions, flattened, hover, inlayHints, quickFixes, symbols } from './features.ts';
import { Publisher } from './publisher.ts';
import { settingsFrom } from './settings.ts';
import { type Analysed, type Language, Workspace } from './workspace.ts';

export interface ServerOptions extends Language {
  readonly library: Library;
  /** Without them, the library's names have no doc comments. */
  readonly interfaces?: LibraryInterfaces;
  /** Where those texts are as files, for going to a definition in the library. */
  readonly interfaceFolder?: string;
  /** Only its files are used, and only read. */
  readonly host?: Host;
}

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['.', '~'] },
  definitionProvider: true,
  declarationProvider: true,
  documentSymbolProvider: true,
  inlayHintProvider: true,
  codeActionProvider: { codeActionKinds: ['quickfix'] },
};

/** The editor lists them in its order of preference. */
function formatAmong(formats: readonly MarkupKind[] = []): MarkupKind {
  return formats.length === 0 || formats.includes('markdown') ? 'markdown' : 'plaintext';
}

/** Registers the handlers, and starts to listen. */
export function serve(connection: Connection, options: ServerOptions): void {
  const { settings, directories, opens, host = {} } = options;
  const library = new DocumentedLibrary(options.library, options.interfaces, options.interfaceFolder);
  const workspace = new Workspace(library, host, { settings, directories, opens });
  const publisher = new Publisher(connection, workspace);
  let client: ClientCapabilities = {};
  let initial = settings;

  const complain = (problem: string): void => {
    const message = `camlet: ${problem}`;
    void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  };

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    client = capabilities ?? {};
    initial = settingsFrom(initializationOptions ?? {}, settings, complain);
    workspace.setLanguage({ settings: initial, directories, opens });
    return { capabilities: CAPABILITIES, serverInfo: { name: 'camlet', version: VERSION } };
  });
  connection.onDidChangeConfiguration((change) => {
    const own = change.settings?.camlet;
    if (!own) return;
    workspace.setLanguage({ settings: settingsFrom(own, initial, complain), directories, opens });
    for (const uri of workspace.uris) publisher.noteEdit(uri);
    if (client.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(() => {});
  });
  connection.onShutdown(() => publisher.stop());

  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
    workspace.open(uri, version, text);
    publisher.noteEdit(uri);
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    workspace.change(uri, version, contentChanges);
    publisher.noteEdit(uri);
  });
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    workspace.close(uri);
    publisher.noteClose(uri);
  });
  connection.onDidSaveTextDocument(() => publisher.noteChange());
  connection.onDidChangeWatchedFiles(() => publisher.noteChange());

  /** A request about a document that is not open has no answer. */
  function about<Params extends { textDocument: TextDocumentIdentifier }, Answer>(
    answer: (document: Analysed, params: Params) => Answer | undefined,
  ): (params: Params) => Answer | null {
    return (params) => {
      const uri = params?.textDocument?.uri;
      if (typeof uri !== 'string') throw new ResponseError(ErrorCodes.InvalidParams, 'The request names no document.');
      try {
        const document = workspace.analyse(uri);
        return (document && answer(document, params)) ?? null;
      } catch (error) {
        connection.console.error(decodeText(faultText(error, host)));
        return null;
      }
    };
  }

  connection.onHover(
    about((document, { position }) =>
      hover(document, position, formatAmong(client.textDocument?.hover?.contentFormat)),
    ),
  );
  connection.onCompletion(
    about((document, { position }) => {
      const formats = client.textDocument?.completion?.completionItem?.documentationFormat;
      return completions(document, position, formatAmong(formats));
    }),
  );
  connection.onDefinition(
    about((document, { position }) => {
      const location = document.declarations.definitionAt(document.positions.offsetAt(position));
      return location && workspace.locate(location, document);
    }),
  );
  connection.onDeclaration(
    about((document, { position }) => {
      const location = document.declarations.declarationAt(document.positions.offsetAt(position));
      return location && workspace.locate(location, document);
    }),
  );
  connection.onDocumentSymbol(
    about((document) => {
      const takesTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
      return takesTree ? symbols(document) : flattened(symbols(document), document.uri);
    }),
  );
  connection.onCodeAction(
    about((document, { range, context }) => {
      const isWanted = context?.only?.some((kind) => kind === '' || kind === 'quickfix') ?? true;
      return isWanted ? quickFixes(document, range, workspace) : [];
    }),
  );
  connection.languages.inlayHint.on(about((document, { range }) => inlayHints(document, range)));
  connection.listen();
}
