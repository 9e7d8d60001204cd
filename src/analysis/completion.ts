/** What could finish the word before the cursor. All text is bytes. */

import { CompileError } from '../diagnostics/diagnostic.ts';
import { NOWHERE } from '../diagnostics/location.ts';
import { type Host, HostError } from '../runtime/host.ts';
import { KEYWORDS } from '../syntax/tokens.ts';
import type { LongName } from '../syntax/tree.ts';
import { DIRECTIVES } from '../toplevel/directives/directives.ts';
import type { Session } from '../toplevel/session.ts';
import { lookupStructure, simpleName } from '../typing/core/lookup.ts';
import type { Components } from '../typing/environment/components.ts';
import type { Namespace } from '../typing/environment/entries.ts';
import type { Env } from '../typing/environment/env.ts';

export interface Completions {
  /** What has been typed of the word. Each candidate starts with it. */
  readonly prefix: string;
  /** In order, with no repeats. */
  readonly candidates: readonly string[];
}

const EVERY_NAMESPACE: readonly Namespace[] = ['value', 'constructor', 'field', 'module', 'type', 'moduleType'];
const AFTER_RECORD: readonly Namespace[] = ['field', 'module'];

const WORD = /^[A-Za-z_\x80-\xff][\w'\x80-\xff]*$/;
const DOTTED_WORD = /[\w'.\x80-\xff]*$/;
const DIRECTIVE = /(?:^|;;)\s*#(\w*)$/;
const FILE_ARGUMENT = /(?:^|;;)\s*#(?:use|mod_use|cd|directory|remove_directory)\s*"((?:[^"]*\/)?)([^"/]*)$/;

function among(prefix: string, names: Iterable<string>): Completions {
  return { prefix, candidates: [...new Set(names)].filter((name) => name.startsWith(prefix)).sort() };
}

function fileNames({ files }: Host, folder: string, prefix: string): Completions {
  const ifReadable = <Result>(read: () => Result): Result | undefined => {
    try {
      return read();
    } catch (error) {
      if (error instanceof HostError) return undefined;
      throw error;
    }
  };
  const { candidates } = among(prefix, ifReadable(() => files?.readDirectory?.(folder || '.')) ?? []);
  const isFolder = (name: string): boolean => ifReadable(() => files?.kind?.(folder + name)) === 'directory';
  return { prefix, candidates: candidates.map((name) => (isFolder(name) ? `${name}/` : name)) };
}

function moduleAt(env: Env, [first, ...rest]: readonly string[]): Components | undefined {
  const name = rest.reduce(
    (prefix: LongName, each): LongName => ({ kind: 'dot', prefix, name: each, location: NOWHERE }),
    simpleName(first, NOWHERE),
  );
  try {
    return lookupStructure(env, name);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** `line` is the line being typed, up to the cursor. */
export function complete({ env, machine }: Session, line: string): Completions {
  const file = FILE_ARGUMENT.exec(line);
  if (file) return fileNames(machine.host, file[1], file[2]);
  const directive = DIRECTIVE.exec(line);
  if (directive) return among(directive[1], DIRECTIVES.keys());

  const qualifiers = (DOTTED_WORD.exec(line)?.[0] ?? '').split('.');
  const prefix = qualifiers.pop() ?? '';
  // In `point.Geometry.x`, what stands before the modules is a record.
  const modules = qualifiers.slice(qualifiers.findLastIndex((name) => !/^[A-Z]/.test(name)) + 1);
  const namespaces = modules.length < qualifiers.length ? AFTER_RECORD : EVERY_NAMESPACE;
  const scope = modules.length > 0 ? moduleAt(env, modules) : env;
  const names = namespaces.flatMap((namespace) => scope?.names(namespace) ?? []).filter((name) => WORD.test(name));
  return among(prefix, qualifiers.length === 0 ? [...names, ...KEYWORDS] : names);
}
