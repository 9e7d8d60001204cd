/** The name under the cursor, and where it is declared. */

import { CompileError } from '../../diagnostics/diagnostic.ts';
import { type Location, NOWHERE, type Source, textAt } from '../../diagnostics/location.ts';
import { type Host, HostError } from '../../runtime/host.ts';
import { lastName, nameText } from '../../typing/core/lookup.ts';
import type { Entries, Namespace } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { isFile, readSource } from '../../units/source-files.ts';
import { docCommentOf, docCommentOfFile } from './doc-comments.ts';
import { type Fact, type FactOf, innermost } from './facts.ts';
import type { DocumentedLibrary } from './library-interfaces.ts';
import type { LiveFile } from './live-file.ts';
import { isInterface } from './other-files.ts';
import { type Definition, definitionsAt, outlineOf } from './outline.ts';
import { piecesOf } from './pieces.ts';
import { covers } from './syntax-nodes.ts';

/** The checker also looks up names that nobody wrote, such as the `Array.get` of `a.(i)`. */
export function isWrittenName(fact: Fact): fact is FactOf<'name'> {
  if (fact.kind !== 'name') return false;
  const bare = (text: string): string => text.replace(/\\#|[() \t\r\n]/g, '');
  return bare(nameText(fact.name)).endsWith(bare(textAt(fact.location)));
}

export function nameAt(file: LiveFile, offset: number): FactOf<'name'> | undefined {
  return innermost(file.facts.filter(({ location }) => covers(location, offset)).filter(isWrittenName), offset);
}

function isUnit(entry: Entries[Namespace]): boolean {
  return 'path' in entry && entry.path.kind === 'unit';
}

function outlineIn(source: Source): Definition[] {
  const pieces = piecesOf({ goal: isInterface(source) ? 'a_signature' : 'a_script' }, source);
  return outlineOf(pieces.flatMap(({ elements }) => elements));
}

/** The innermost definition of this name that holds an offset, after those that it is a member of. */
function chainTo(outline: readonly Definition[], name: string, offset: number): Definition[] {
  for (const each of outline.filter(({ location }) => covers(location, offset))) {
    const inner = chainTo(each.members, name, offset);
    if (inner.length > 0 || each.name.text === name) return [each, ...inner];
  }
  return [];
}

function sibling(host: Host, path: string): Source | undefined {
  try {
    return isFile(host, path) ? readSource(host, path) : undefined;
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

export class Declarations {
  constructor(
    private readonly file: LiveFile,
    private readonly library?: DocumentedLibrary,
  ) {}

  docOf(env: Env, namespace: Namespace, entry: Entries[Namespace]): string | undefined {
    const unit = this.unitFile(env, namespace, entry);
    const own = isUnit(entry) ? undefined : this.docAt(entry.declaration.location);
    return own ?? (unit && docCommentOfFile(unit));
  }

  docAt(location: Location): string | undefined {
    return docCommentOf({ ...location, source: this.whole(location.source) });
  }

  /** Where the name at an offset is declared: in an interface, if that is where it comes from. */
  declarationAt(offset: number): Location | undefined {
    const fact = nameAt(this.file, offset);
    if (!fact) return this.counterpartAt(offset, '.mli') ?? this.ownNameAt(offset);
    const { env, namespace, entry } = fact;
    // The aliases of a dune library are in text that camlet makes up.
    if (isUnit(entry) || entry.declaration.location.source.name.startsWith('(library ')) {
      const source = this.unitFile(env, namespace, entry);
      return source && { source, start: 0, end: 0 };
    }
    const { location } = entry.declaration;
    if (location.source === NOWHERE.source) return undefined;
    const name = lastName(fact.name);
    const pattern = new RegExp(`(?<![\\w'])${name.replace(/\W/g, '\\$&')}(?![\\w'])`);
    const start = location.start + textAt(location).search(pattern);
    const source = this.whole(location.source);
    return start < location.start ? { ...location, source } : { source, start, end: start + name.length };
  }

  /** The same, but in the implementation, if the interface has one beside it. */
  definitionAt(offset: number): Location | undefined {
    const fact = nameAt(this.file, offset);
    if (!fact) return this.counterpartAt(offset, '.ml') ?? this.ownNameAt(offset);
    const declared = this.declarationAt(offset);
    if (!declared || !isInterface(declared.source) || declared.source === this.file.source) return declared;
    const source = sibling(this.file.checker.host, declared.source.name.slice(0, -1));
    if (!source) return declared;
    if (declared.end === 0) return { ...declared, source };
    return counterpart(chainTo(outlineIn(declared.source), lastName(fact.name), declared.start), source) ?? declared;
  }

  private ownNameAt(offset: number): Location | undefined {
    return definitionsAt(this.file.outline, offset).at(-1)?.name.location;
  }

  /** From a definition's own name to the same in the file's other half. */
  private counterpartAt(offset: number, extension: string): Location | undefined {
    const { source, checker, outline } = this.file;
    const path = source.name.replace(/\.mli?$/, extension);
    const other = path === source.name ? undefined : sibling(checker.host, path);
    return other && counterpart(definitionsAt(outline, offset), other);
  }

  /** A piece's own source ends with the piece. */
  private whole(source: Source): Source {
    return source.name === this.file.source.name
      ? this.file.source
      : (this.file.checker.others.sourceNamed(source.name) ?? source);
  }

  private unitFile(env: Env, namespace: Namespace, entry: Entries[Namespace]): Source | undefined {
    if (namespace !== 'module' || !('path' in entry)) return undefined;
    try {
      const path = env.canonicalModule(entry.path);
      if (path.kind !== 'unit') return undefined;
      if (this.file.options.library.has(path.name)) return this.library?.fileOf(path.name);
      return this.file.checker.others.sourceOf(path.name);
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }
}

function counterpart(chain: readonly Definition[], source: Source): Location | undefined {
  let found: Definition | undefined;
  for (const { namespace, name } of chain) {
    const members = found?.members ?? outlineIn(source);
    found = members.findLast((each) => each.namespace === namespace && each.name.text === name.text);
    if (!found) return undefined;
  }
  return found?.name.location;
}
