/** File names as a host spells them. A backslash is a separator on Windows, and elsewhere part of a name. */
import { type Host, HostError } from '../runtime/host.ts';

/** `C:\`, `C:` or `\\server\share\`. */
const WINDOWS_START = /^(?:[A-Za-z]:[\\/]?|[\\/]{2}[^\\/]+[\\/][^\\/]+[\\/]?)/;

export class Paths {
  private isOnWindows: boolean | undefined;

  constructor(private readonly host: Host) {}

  /** Absent if the host does not tell. */
  private currentFolder(): string | undefined {
    try {
      return this.host.files?.currentDirectory?.();
    } catch (error) {
      if (error instanceof HostError) return undefined;
      throw error;
    }
  }

  /** The host is asked only about a path that the two kinds of system would read differently. */
  private readsAsWindows(path: string): boolean {
    if (!/\\|^[A-Za-z]:/.test(path)) return false;
    this.isOnWindows ??= /^(?:[A-Za-z]:|\\\\)/.test(this.currentFolder() ?? '');
    return this.isOnWindows;
  }

  /** Where the path starts, which is nothing for a relative one, and the names after that. */
  private split(path: string): { readonly root: string; readonly names: string[] } {
    const isWindows = this.readsAsWindows(path);
    const root = (isWindows ? (WINDOWS_START.exec(path) ?? /^[\\/]/.exec(path)) : /^\//.exec(path))?.[0] ?? '';
    return { root, names: path.slice(root.length).match(isWindows ? /[^\\/]+/g : /[^/]+/g) ?? [] };
  }

  /** Whether a path says where it starts, so that no folder is searched for it. */
  isExplicit(path: string): boolean {
    const { root, names } = this.split(path);
    return root !== '' || /^\.\.?$/.test(names[0]);
  }

  fileName(path: string): string {
    return this.split(path).names.at(-1) ?? '';
  }

  folderOf(path: string): string {
    const { root, names } = this.split(path);
    return names.length > 1 ? path.slice(0, path.lastIndexOf(names[names.length - 1]) - 1) : root || '.';
  }

  /** With the folder's own kind of separator. */
  join(folder: string, name: string): string {
    if (folder === '.') return name;
    if (folder === this.split(folder).root && /[\\/:]$/.test(folder)) return folder + name;
    return folder + (folder.includes('\\') && this.readsAsWindows(folder) ? '\\' : '/') + name;
  }

  /** One spelling for all the ways to name a file, links apart: absolute if the host allows, with `/` and no `.`. */
  canonical(path: string): string {
    const own = this.split(path);
    // On Windows, a path that starts with one separator is on the current drive.
    const base = own.root.length > 1 ? own : this.split(this.currentFolder() ?? '');
    const root = (base.root || own.root).replaceAll('\\', '/').replace(/[^/]$/, '$&/');
    const names: string[] = [];
    for (const name of own.root === '' ? [...base.names, ...own.names] : own.names) {
      if (name === '..' && (root !== '' || (names.at(-1) ?? '..') !== '..')) names.pop();
      else if (name !== '.') names.push(name);
    }
    return root.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) + names.join('/') || '.';
  }

  /** A canonical path as seen from a canonical folder. */
  relative(folder: string, path: string): string {
    const [from, to] = [folder, path].map((each) => this.split(each === '.' ? '' : each));
    if (from.root !== to.root) return path;
    let shared = 0;
    while (shared < from.names.length && from.names[shared] === to.names[shared]) shared++;
    return [...from.names.slice(shared).map(() => '..'), ...to.names.slice(shared)].join('/') || '.';
  }

  isAbsolute(path: string): boolean {
    return this.split(path).root !== '';
  }

  /** The module that a file defines: `Util` for `lib/util.ml`. */
  moduleName(path: string): string {
    return capitalised(this.fileName(path).split('.')[0]);
  }
}

export function capitalised(name: string): string {
  return name.replace(/^[a-z]/, (initial) => initial.toUpperCase());
}

export function isModuleName(name: string): boolean {
  return /^[A-Z][\w']*$/.test(name);
}
