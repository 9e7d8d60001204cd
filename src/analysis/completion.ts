/** What could finish the word before the cursor. All text is bytes. */

import { CompileError } from '../diagnostics/diagnostic.ts';
import { NOWHERE } from '../diagnostics/location.ts';
import { type Host, HostError } from '../runtime/host.ts';
import { KEYWORDS } from '../syntax/tokens.ts';
import { DIRECTIVES } from '../toplevel/directives/directives.ts';
import type { Session } from '../toplevel/session.ts';
import type { Components } from '../typing/environment/components.ts';
import type { Entries, Field, Namespace } from '../typing/environment/entries.ts';
import type { Env } from '../typing/environment/env.ts';
import { TypePrinter } from '../typing/printing/type-printer.ts';
import { argumentsIfNamed, concreteDeclaration, headShape } from '../typing/types/expand.ts';
import { OPTION } from '../typing/types/predefined.ts';
import { arrow, generic, isOptional, labelName, type Type, tuple } from '../typing/types/types.ts';
import { type CursorContext, cursorContext, type DottedName } from './cursor-context.ts';

export type CandidateKind = Namespace | 'label' | 'keyword';

export interface Candidate {
  /** A label has no `~` or `?`, and ends with its colon. */
  readonly name: string;
  readonly kind: CandidateKind;
  /** What the name stands for. A label, a keyword and a name that the unfinished text binds have nothing. */
  entry(): Entries[Namespace] | undefined;
  /** On one line. Only a value, a constructor, a field and a label have one. */
  type(): string | undefined;
}

export interface Completions<Item = Candidate> {
  /** What has been typed of the word. Each candidate starts with it. */
  readonly prefix: string;
  /** In alphabetical order. A name comes once for each kind of thing that has it. */
  readonly candidates: readonly Item[];
}

type Scope = Pick<Components, 'names' | 'findAll'>;

const EVERY_NAMESPACE: readonly Namespace[] = ['value', 'constructor', 'field', 'module', 'type', 'moduleType'];

const WORD = /^[A-Za-z_\x80-\xff][\w'\x80-\xff]*$/;
const DOTTED_WORD_PART = /[\w'.\x80-\xff]/;
const DIRECTIVE = /(?:^|;;)\s*#(\w*)$/;
const FILE_ARGUMENT = /(?:^|;;)\s*#(?:use|mod_use|cd|directory|remove_directory)\s*"((?:[^"]*\/)?)([^"/]*)$/;

const isModuleName = (name: string): boolean => /^[A-Z]/.test(name);

/** Unlike a look-up by the checker, this tells no observer and raises no alert. */
function moduleAt(env: Env, [first, ...rest]: DottedName): Components | undefined {
  const { context } = env;
  try {
    const root = env.find('module', first) ?? (context.units.provides(first, NOWHERE) && context.unitEntry(first));
    let components = root ? env.componentsOf(root) : undefined;
    for (const name of rest) {
      const inner = components?.findAll('module', name)[0];
      components = inner && env.componentsOf(inner);
    }
    return components;
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

function scopeAt(env: Env, modules: DottedName): Scope | undefined {
  return modules.length > 0 ? moduleAt(env, modules) : env;
}

function fieldsOf(env: Env, type: Type | undefined): readonly Field[] {
  return (type && env.store.tentatively(() => concreteDeclaration(env, type)?.entry.fields)) ?? [];
}

/** The type of `M.x`, or of `M.x.field.field`. */
function typeAt(env: Env, path: DottedName): Type | undefined {
  const at = path.findIndex((name) => !isModuleName(name));
  const value = at < 0 ? undefined : scopeAt(env, path.slice(0, at))?.findAll('value', path[at])[0];
  const fieldType = (record: Type | undefined, field: string): Type | undefined =>
    fieldsOf(env, record).find(({ name }) => name === field)?.declaration.type;
  const fields = path.slice(at + 1).filter((name) => !isModuleName(name));
  return fields.reduce(fieldType, value?.declaration.type);
}

function typeOfEntry(kind: Namespace, entry: Entries[Namespace]): Type | undefined {
  if (kind === 'value' || kind === 'field') return (entry as Entries['value' | 'field']).declaration.type;
  if (kind !== 'constructor') return undefined;
  const { args, result } = entry as Entries['constructor'];
  return args.length === 0 ? result : generic(arrow(args.length === 1 ? args[0] : generic(tuple(args)), result));
}

function typeText(env: Env, type: Type | undefined): string | undefined {
  return type && new TypePrinter(env, [type], 'message').text(type);
}

function word(name: string, kind: CandidateKind): Candidate {
  return { name, kind, entry: () => undefined, type: () => undefined };
}

function member(env: Env, name: string, kind: Namespace, entry: () => Entries[Namespace]): Candidate {
  return { name, kind, entry, type: () => typeText(env, typeOfEntry(kind, entry())) };
}

function membersOf(env: Env, scope: Scope | undefined, kinds: readonly Namespace[]): Candidate[] {
  if (!scope) return [];
  return kinds.flatMap((kind) =>
    scope
      .names(kind)
      .filter((name) => WORD.test(name))
      .map((name) => member(env, name, kind, () => scope.findAll(kind, name)[0])),
  );
}

/** The labels that the function being applied still lacks. `?` can pass only an optional one. */
function labelsOf(env: Env, { callee, labels }: CursorContext, sigil: string): Candidate[] {
  const type = callee && typeAt(env, callee);
  if (!type) return [];
  return env.store.tentatively(() => {
    const found: Candidate[] = [];
    for (let shape = headShape(env, type); shape.kind === 'arrow'; shape = headShape(env, shape.to)) {
      const { label, from } = shape;
      if (label === '' || labels.includes(labelName(label)) || (sigil === '?' && !isOptional(label))) continue;
      const passed = sigil === '~' && isOptional(label) ? argumentsIfNamed(env, from, OPTION)?.[0] : from;
      found.push({ ...word(`${labelName(label)}:`, 'label'), type: () => typeText(env, passed) });
    }
    return found;
  });
}

/** Groups of candidates, the likeliest first. Only the first group that has a match is offered. */
function groupsAfter(env: Env, qualifiers: DottedName, { locals }: CursorContext): Candidate[][] {
  if (qualifiers.length === 0) {
    const typed = [...new Set(locals)].filter((name) => !env.find('value', name));
    const keywords = KEYWORDS.map((name) => word(name, 'keyword'));
    return [[...membersOf(env, env, EVERY_NAMESPACE), ...typed.map((name) => word(name, 'value')), ...keywords]];
  }
  // In `point.Geometry.x`, what stands before the modules is a record.
  const record = qualifiers.slice(0, qualifiers.findLastIndex((name) => !isModuleName(name)) + 1);
  const scope = scopeAt(env, qualifiers.slice(record.length));
  if (record.length === 0) return [membersOf(env, scope, EVERY_NAMESPACE)];
  const own = scope === env ? fieldsOf(env, typeAt(env, record)) : [];
  return [
    own.map((field) => member(env, field.name, 'field', () => field)),
    membersOf(env, scope, ['field']),
    membersOf(env, scope, ['module']),
  ];
}

/**
 * `before` is the text up to the cursor, from the start of its phrase or item or from further back. `outer` is what
 * is in scope there, or anywhere between there and the cursor. Nothing is offered inside a comment or a string.
 */
export function completionsAt(outer: Env, before: string): Completions {
  let start = before.length;
  while (start > 0 && DOTTED_WORD_PART.test(before[start - 1])) start--;
  const qualifiers = before.slice(start).split('.');
  const prefix = qualifiers.pop() ?? '';
  const context = cursorContext(before.slice(0, start));
  if (!context || /^\d/.test(before.slice(start))) return { prefix, candidates: [] };
  const env = context.opens.reduce((inner, path) => {
    const components = moduleAt(inner, path);
    return components ? inner.open(components) : inner;
  }, outer);
  const sigil = before.charAt(start - 1);
  const isLabel = qualifiers.length === 0 && (sigil === '~' || sigil === '?');
  const groups = [isLabel ? labelsOf(env, context, sigil) : [], ...groupsAfter(env, qualifiers, context)];
  // After a bare `~`, every name in scope would be no help.
  const matches = (isLabel && prefix === '' ? groups.slice(0, 1) : groups)
    .map((group) => group.filter(({ name }) => name.startsWith(prefix)))
    .find((group) => group.length > 0);
  return { prefix, candidates: matches?.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name)) ?? [] };
}

function among(prefix: string, names: Iterable<string>): Completions<string> {
  return { prefix, candidates: [...new Set(names)].filter((name) => name.startsWith(prefix)).sort() };
}

function fileNames({ files }: Host, folder: string, prefix: string): Completions<string> {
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

/** For a toplevel: the names alone, with no repeats, and also directives and their files. */
export function complete({ env, machine }: Session, before: string): Completions<string> {
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const file = FILE_ARGUMENT.exec(line);
  if (file) return fileNames(machine.host, file[1], file[2]);
  const directive = DIRECTIVE.exec(line);
  if (directive) return among(directive[1], DIRECTIVES.keys());
  const { prefix, candidates } = completionsAt(env, before);
  return { prefix, candidates: [...new Set(candidates.map(({ name }) => name))] };
}
