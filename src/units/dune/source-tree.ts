/** The folders of a dune workspace and their dune files, each read once and only when needed. Paths are canonical. */

import { CompileError, type Note } from '../../diagnostics/diagnostic.ts';
import * as messages from '../../diagnostics/messages/units.ts';
import { type Host, HostError } from '../../runtime/host.ts';
import type { Paths } from '../paths.ts';
import { isFile, kindOf, namesIn, readSource } from '../source-files.ts';
import { argumentsOf, atomsOf, field, headOf, parseSexps, type Sexp, textOf } from './s-expressions.ts';

export interface DuneFile {
  readonly folder: string;
  /** None, if the file is broken. */
  readonly sexps: readonly Sexp[];
}

/** Dune skips these, but for the last, which is only large. A name that ends in `.t` is a cram test. */
const SKIPPED = /^[._]|\.t$|^node_modules$/;
const SURELY_A_FILE = /\.(ml[ily]?|md|opam|txt)$/;

/** A search ends here, since links can make a tree endless. */
const MOST_FOLDERS = 10_000;

export class SourceTree {
  /** What is wrong with each dune file that could not be used. */
  readonly faults: Note[] = [];
  private readonly duneFiles = new Map<string, DuneFile | undefined>();
  private readonly subfolders = new Map<string, readonly string[]>();
  private readonly presence = new Map<string, boolean>();

  constructor(
    readonly host: Host,
    readonly paths: Paths,
    /** How a path is spelt for the user. */
    readonly shown: (path: string) => string,
  ) {}

  has(folder: string, name: string): boolean {
    const path = this.paths.join(folder, name);
    if (!this.presence.has(path)) this.presence.set(path, isFile(this.host, path));
    return this.presence.get(path) === true;
  }

  /** The folder itself, and then each one that holds it. */
  ancestors(folder: string): string[] {
    const parent = this.paths.folderOf(folder);
    return parent === folder ? [folder] : [folder, ...this.ancestors(parent)];
  }

  duneFile(folder: string): DuneFile | undefined {
    if (!this.duneFiles.has(folder)) {
      const sexps = this.has(folder, 'dune') ? this.read(this.paths.join(folder, 'dune'), new Set()) : undefined;
      this.duneFiles.set(folder, sexps && { folder, sexps });
    }
    return this.duneFiles.get(folder);
  }

  /** With the stanzas of each `(include FILE)` in its place. */
  private read(path: string, seen: Set<string>): Sexp[] {
    const name = this.shown(path);
    seen.add(path);
    try {
      const source = readSource(this.host, name);
      if (source.text.startsWith('(* -*- tuareg -*- *)')) throw new HostError('It is a program that makes a dune file');
      return parseSexps(source).flatMap((sexp) => {
        const file = headOf(sexp) === 'include' && textOf(argumentsOf(sexp)[0]);
        if (!file) return [sexp];
        const included = this.paths.canonical(this.paths.join(this.paths.folderOf(path), file));
        return seen.has(included) ? [] : this.read(included, seen);
      });
    } catch (error) {
      if (error instanceof CompileError) this.faults.push(error.diagnostic);
      else if (error instanceof HostError) {
        const location = { source: { name, text: '' }, start: 0, end: 0 };
        this.faults.push({ location, ...messages.unreadableDuneFile(name, error.message) });
      } else throw error;
      return [];
    }
  }

  /** The argument of the folder's own `include_subdirs`. */
  subfolderMode(folder: string): string | undefined {
    return textOf(field(this.duneFile(folder)?.sexps ?? [], 'include_subdirs')?.[0]);
  }

  /** `root` and the folders under it that `enters` allows, the shallowest first. */
  *walk(root: string, enters: (folder: string) => boolean = () => true): IterableIterator<string> {
    const queue = [root];
    for (const folder of queue) {
      yield folder;
      if (queue.length < MOST_FOLDERS) queue.push(...this.subfoldersOf(folder).filter(enters));
    }
  }

  private subfoldersOf(folder: string): readonly string[] {
    let found = this.subfolders.get(folder);
    if (!found) {
      const data = atomsOf(field(this.duneFile(folder)?.sexps ?? [], 'data_only_dirs') ?? []).map(({ text }) => text);
      found = namesIn(this.host, folder)
        .filter((name) => !SKIPPED.test(name) && !SURELY_A_FILE.test(name) && !data.includes(name))
        .map((name) => this.paths.join(folder, name))
        .filter((path) => kindOf(this.host, path) === 'directory')
        .slice(0, MOST_FOLDERS);
      this.subfolders.set(folder, found);
    }
    return found;
  }

  /** The folders whose modules belong to the stanzas in `folder`. */
  foldersOf(folder: string): string[] {
    if (this.subfolderMode(folder) !== 'unqualified') return [folder];
    return [...this.walk(folder, (each) => !this.subfolderMode(each) && !this.has(each, 'dune-project'))];
  }
}
