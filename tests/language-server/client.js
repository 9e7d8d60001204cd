/** A small editor, which talks to `camlet lsp` or to a server in this process. */
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { createConnection } from 'vscode-languageserver';
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

const CAPABILITIES = { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } };
const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };
const PATIENCE_MS = 60_000;

const connectionOver = (input, output) =>
  createProtocolConnection(new StreamMessageReader(input), new StreamMessageWriter(output));

export class Editor {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'camlet editor é-')));
  /** The last diagnostics for each URI, with their version. */
  published = new Map();
  messages = [];
  documents = new Map();
  #waiting = new Set();

  constructor(input, output, files = {}) {
    for (const [name, text] of Object.entries(files)) this.save(name, text);
    this.connection = connectionOver(input, output);
    this.connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.set(params.uri, params);
      for (const look of this.#waiting) look();
    });
    for (const method of ['window/showMessage', 'window/logMessage']) {
      this.connection.onNotification(method, ({ message }) => this.messages.push(message));
    }
    this.connection.listen();
  }

  static async spawned({ command = resolve('dist/camlet.js'), args = [], files, ...params } = {}) {
    const child = spawn(process.execPath, [command, 'lsp', ...args], { stdio: ['pipe', 'pipe', 'inherit'] });
    const editor = new Editor(child.stdout, child.stdin, files);
    editor.child = child;
    editor.exited = new Promise((done) => child.on('exit', done));
    return editor.#initialize(params);
  }

  static async inProcess({ files, ...params } = {}) {
    const [{ serve }, { createNodeHost }, { LIBRARY }, { INTERFACES }] = await Promise.all([
      import('../../src/language-server/server.ts'),
      import('../../src/cli/node-host.ts'),
      import('../../generated/library.ts'),
      import('../../generated/interfaces.ts'),
    ]);
    const [toServer, toEditor] = [new PassThrough(), new PassThrough()];
    const connection = createConnection(() => connectionOver(toServer, toEditor), { initialize() {}, exit() {} });
    serve(connection, { library: LIBRARY, interfaces: INTERFACES, host: createNodeHost([]) });
    return new Editor(toEditor, toServer, files).#initialize(params);
  }

  async #initialize(params) {
    const defaults = { processId: null, rootUri: null, capabilities: CAPABILITIES };
    this.server = await this.connection.sendRequest('initialize', { ...defaults, ...params });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  /** Gives a spawned server's exit status. */
  async quit() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    rmSync(this.folder, { recursive: true, force: true });
    return this.exited;
  }

  uri(name) {
    return name.includes(':') ? name : pathToFileURL(join(this.folder, name)).href;
  }

  save(name, text) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  /** Waits until the last diagnostics of a file pass a test, and gives them. */
  until(name, test) {
    return new Promise((done, fail) => {
      const last = () => this.published.get(this.uri(name));
      const timer = setTimeout(() => fail(new Error(`${name} stayed at ${JSON.stringify(last())}`)), PATIENCE_MS);
      const look = () => {
        if (!last() || !test(last().diagnostics, last().version)) return;
        clearTimeout(timer);
        this.#waiting.delete(look);
        done(last().diagnostics);
      };
      this.#waiting.add(look);
      look();
    });
  }

  open(name, text) {
    const textDocument = { uri: this.uri(name), languageId: 'ocaml', version: 1, text };
    this.published.delete(textDocument.uri);
    this.documents.set(name, TextDocument.create(textDocument.uri, 'ocaml', 1, text));
    this.connection.sendNotification('textDocument/didOpen', { textDocument });
    return this.until(name, (_, version) => version === 1);
  }

  change(name, ...contentChanges) {
    const document = this.documents.get(name);
    const { uri, version } = TextDocument.update(document, contentChanges, document.version + 1);
    this.connection.sendNotification('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    return this.until(name, (_, published) => published === version);
  }

  close(name) {
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  /** The position of the `‸` in a piece of the text, or else of its start. */
  find(name, marked) {
    const document = this.documents.get(name);
    const start = document.getText().indexOf(marked.replace('‸', ''));
    if (start < 0) throw new Error(`${name} has no ${marked}`);
    return document.positionAt(start + Math.max(marked.indexOf('‸'), 0));
  }

  textIn(name, range) {
    return this.documents.get(name).getText(range);
  }

  /** A request about a place, or else about the whole document. */
  ask(method, name, marked) {
    const position = marked === undefined ? undefined : this.find(name, marked);
    const range = position ? { start: position, end: position } : EVERYTHING;
    const params = { textDocument: { uri: this.uri(name) }, position, range, context: { diagnostics: [] } };
    return this.connection.sendRequest(`textDocument/${method}`, params);
  }

  apply(name, { edit }) {
    return this.change(name, { text: TextDocument.applyEdits(this.documents.get(name), edit.changes[this.uri(name)]) });
  }
}
