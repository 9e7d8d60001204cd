/** The documents that the editor has open. Their texts, saved or not, stand in front of the files on disk. */
import type { Location as ProtocolLocation, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { AnalysisOptions } from '../analysis/file-checker.ts';
import type { DocumentedLibrary } from '../analysis/live/library-interfaces.ts';
import { Literals } from '../analysis/live/literals.ts';
import { LiveFile } from '../analysis/live/live-file.ts';
import { Declarations } from '../analysis/live/names.ts';
import { streamOf } from '../analysis/live/watched-files.ts';
import type { Location, Source } from '../diagnostics/location.ts';
import { encodeUtf8 } from '../diagnostics/text.ts';
import { type FileSystem, type Host, HostError } from '../runtime/host.ts';
import { Paths } from '../units/paths.ts';
import { Positions } from './positions.ts';
import { pathOf, uriOf } from './uris.ts';

export type Language = Pick<AnalysisOptions, 'settings' | 'directories' | 'opens'>;

/** A document with all that is known of it. */
export interface Analysed {
  readonly uri: string;

  readonly file: LiveFile;
  readonly positions: Positions;
  readonly declarations: Declarations;
  readonly literals: Literals;
}

interface OpenDocument {
  readonly document: TextDocument;
  bytes?: string;
  analysis?: Pick<Analysed, 'file' | 'declarations' | 'literals'>;
}

/** Editors give these the same language as OCaml files. */
const OTHER_LANGUAGES = /\.(?:mll|mly)$/;

function bytesOf(open: OpenDocument): string {
  // A byte-order mark takes one column, as a blank does.
  open.bytes ??= encodeUtf8(open.document.getText().replace(/^\ufeff/, ' '));
  return open.bytes;
}

export class Workspace {
  /** By path. */
  private readonly documents = new Map<string, OpenDocument>();
  private readonly positions = new WeakMap<Source, Positions>();
  private readonly paths: Paths;

  constructor(
    private readonly library: DocumentedLibrary,
    private readonly host: Host,
    private language: Language,
  ) {
    this.paths = new Paths(host);
  }

  get uris(): string[] {
    return [...this.documents.values()].map(({ document }) => document.uri);
  }

  isOpen(uri: string): boolean {
    return this.documents.has(this.keyOf(uri));
  }

  versionOf(uri: string): number | undefined {
    return this.documents.get(this.keyOf(uri))?.document.version;
  }

  open(uri: string, version: number, text: string): void {
    if (OTHER_LANGUAGES.test(uri)) return;
    this.documents.set(this.keyOf(uri), { document: TextDocument.create(uri, 'ocaml', version, text) });
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const open = this.documents.get(this.keyOf(uri));
    if (!open) return;
    TextDocument.update(open.document, changes, version);
    open.bytes = undefined;
  }

  close(uri: string): void {
    this.documents.delete(this.keyOf(uri));
  }

  setLanguage(language: Language): void {
    this.language = language;
    for (const open of this.documents.values()) open.analysis = undefined;
  }

  /** Up to date with the document and with every file that it uses. */
  analyse(uri: string): Analysed | undefined {
    const path = this.keyOf(uri);
    const open = this.documents.get(path);
    if (!open) return undefined;
    if (!open.analysis) {
      const file = new LiveFile(path, {
        ...this.language,
        library: this.library.library,
        host: { files: this.files() },
      });
      open.analysis = { file, declarations: new Declarations(file, this.library), literals: new Literals(file) };
    }
    const { file } = open.analysis;
    file.update(bytesOf(open));

    return { ...open.analysis, uri: open.document.uri, positions: this.positionsIn(file.source) };
  }

  /** The editor's own spelling of it, if the file is open. Nothing for text that is in no file. */
  uriOf({ name }: Source): string | undefined {
    const isFile = this.documents.has(name) || /\.\w+$|[/\\]dune[\w-]*$/.test(name);
    if (!isFile || this.library.isBuiltIn(name)) return undefined;
    const path = this.paths.canonical(name);
    return this.documents.get(path)?.document.uri ?? uriOf(path);
  }

  rangeOf(location: Location, { file, positions }: Analysed): Range {
    return (location.source.name === file.source.name ? positions : this.positionsIn(location.source)).rangeOf(
      location,
    );
  }

  locate(location: Location, from: Analysed): ProtocolLocation | undefined {
    const uri = this.uriOf(location.source);
    return uri === undefined ? undefined : { uri, range: this.rangeOf(location, from) };
  }

  private keyOf(uri: string): string {
    return this.paths.canonical(pathOf(uri));
  }

  private positionsIn(source: Source): Positions {
    const positions = this.positions.get(source) ?? new Positions(source.text);
    this.positions.set(source, positions);
    return positions;
  }

  private files(): FileSystem {
    const { paths, documents } = this;
    const disk = this.host.files;
    const openAt = (path: string): OpenDocument | undefined => documents.get(paths.canonical(path));
    const absent = (): never => {
      throw new HostError('No such file or directory');
    };
    return {
      kind: (path) => (openAt(path) ? 'file' : (disk?.kind?.(path) ?? absent())),
      open: (path, options) => {
        const open = openAt(path);
        return open ? streamOf(bytesOf(open)) : (disk?.open?.(path, options) ?? absent());
      },
      readDirectory: (path) => {
        const folder = paths.canonical(path);
        const inside = [...documents.keys()].filter((each) => paths.folderOf(each) === folder);
        const names = inside.map((each) => each.slice(each.lastIndexOf('/') + 1));
        return [...new Set([...(disk?.readDirectory?.(path) ?? []), ...names])];
      },
      currentDirectory: () => disk?.currentDirectory?.() ?? absent(),
    };
  }
}
