/** Finds the cases under the paths that the user named. */
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';

export interface Case {
  readonly format: 'program' | 'transcript' | 'markdown' | 'mdx';
  readonly path: string;
}

export interface Search {
  readonly cases: readonly Case[];
  /** The `.ml` files met in folders that have no `.out`, and so are taken for modules that programs use. */
  readonly helpers: readonly string[];
}

/** A path on the command line that cannot be searched. */
export class PathError extends Error {}

const FORMATS = new Map<string, Case['format']>([
  ['.ml', 'program'],
  ['.mlt', 'transcript'],
  ['.md', 'markdown'],
]);

/** Folders that hold other people's files, or copies of the user's. */
const LEFT_OUT = /^(\.|node_modules$|_build$|_opam$)/;

/** The `x.out` or `x.in` of `x.ml`. One in capitals will do. */
export function companion(program: string, extension: '.out' | '.in'): string {
  const [usual, inCapitals] = [extension, extension.toUpperCase()].map(
    (each) => program.slice(0, -'.ml'.length) + each,
  );
  return !existsSync(usual) && existsSync(inCapitals) ? inCapitals : usual;
}

/** The reason alone, from one of Node's errors. Anything else is thrown again. */
export function systemReason(error: unknown): string {
  if (!(error instanceof Error && 'syscall' in error)) throw error;
  return /^E\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
}

/** In the order of the paths, and by name within a folder. A file that is reached twice counts once. */
export function findCases(paths: readonly string[], isSelected: (path: string) => boolean): Search {
  const cases: Case[] = [];
  const helpers: string[] = [];
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(realpathSync(path)).size;

  const visit = (path: string, isNamed: boolean): void => {
    try {
      // A link in a folder may lead nowhere.
      const status = statSync(path, { throwIfNoEntry: isNamed });
      const format = status?.isFile() ? FORMATS.get(extname(path).toLowerCase()) : undefined;
      if (status?.isDirectory()) {
        const names = isNew(path) ? readdirSync(path).filter((name) => !LEFT_OUT.test(name)) : [];
        for (const name of names.sort()) visit(join(path, name), false);
      } else if (format && isSelected(path)) {
        if (format === 'program' && !isNamed && !existsSync(companion(path, '.out'))) helpers.push(path);
        else if (isNew(path)) cases.push({ format, path });
      } else if (!format && isNamed) throw new PathError(`${path}: not a folder, or a .ml, .mlt or .md file`);
    } catch (error) {
      throw error instanceof PathError ? error : new PathError(`${path}: ${systemReason(error)}`);
    }
  };
  for (const path of paths) visit(path, true);
  return { cases, helpers: helpers.filter(isNew) };
}
