/** Names and paths, spelt so that OCaml would read them back as the same thing. */
import { INFIX_KEYWORDS, KEYWORDS } from '../../syntax/tokens.ts';
import type { Env } from '../environment/env.ts';
import { dot, type Ident, type Path, STDLIB, samePath } from '../types/paths.ts';

export type PathNamespace = 'value' | 'type' | 'constructor' | 'module' | 'moduleType';

const OPERATOR_WORDS = new Set([...INFIX_KEYWORDS, 'or']);
const RESERVED_WORDS = new Set([...INFIX_KEYWORDS, ...KEYWORDS]);

/** The name of a type, a field, a label or a tag. A keyword needs `\#` before it. */
export function identifierText(name: string): string {
  return RESERVED_WORDS.has(name) ? `\\#${name}` : name;
}

export function valueNameText(name: string): string {
  const isOperator = OPERATOR_WORDS.has(name) || /[^\w'\x80-\xff]/.test(name);
  return isOperator ? `( ${name} )` : identifierText(name);
}

export function constructorText(name: string): string {
  return name === '::' ? '(::)' : name;
}

export function typeVariableText(name: string): string {
  // Without the space, `'a'b` would start with a character literal.
  return name[1] === "'" ? `' ${name}` : `'${identifierText(name)}`;
}

function nameText(namespace: PathNamespace, name: string): string {
  if (namespace === 'value') return valueNameText(name);
  return namespace === 'constructor' ? constructorText(name) : identifierText(name);
}

/** The name that `open Stdlib` gives to a path, if any. */
function nameInStdlib(path: Path): string | undefined {
  if (path.kind === 'unit') return path.name.startsWith(`${STDLIB}.`) ? path.name.slice(STDLIB.length + 1) : undefined;
  return path.kind === 'dot' && path.prefix.kind === 'unit' && path.prefix.name === STDLIB ? path.name : undefined;
}

/** `t/2` is the `t` that the current one hides, `t/3` the one before, and so on. */
function identText(env: Env | undefined, namespace: PathNamespace, ident: Ident): string {
  const text = nameText(namespace, ident.name);
  if (!env || namespace === 'value' || namespace === 'constructor') return text;
  const age = env.findAll(namespace, ident.name).findIndex((entry) => entry.path === ident);
  return age > 0 ? `${text}/${age + 1}` : text;
}

/** A unit of a wrapped library, `Shop.Util`, is `Util` inside it. What follows `@` only tells units apart. */
function unitText(env: Env | undefined, key: string): string {
  const name = key.replace(/@.*/, '');
  const ownName = name.slice(name.lastIndexOf('.') + 1);
  const isUnit = (path: Path | undefined): boolean => path?.kind === 'unit' && path.name === key;
  if (isUnit(env?.find('module', ownName)?.path)) return ownName;
  const hiding = env?.findAll('module', name).filter(({ path }) => !isUnit(path)) ?? [];
  return hiding.length > 0 ? `${name}/${hiding.length + 1}` : name;
}

/** `Lib__Item` goes by `Lib.Item`, if that is an alias of it. */
export function wrappedName(env: Env, path: Path): string | undefined {
  const [, library, member] = (path.kind === 'ident' && /^(.+?)__(.+)$/.exec(path.name)) || [];
  const owner = library && env.find('module', library);
  if (!owner) return undefined;
  const name = member[0].toUpperCase() + member.slice(1);
  const type = env.moduleAt(dot(owner.path, name))?.declaration.type;
  return type?.kind === 'alias' && samePath(type.path, path) ? `${library}.${name}` : undefined;
}

/** A path as seen from `env`. With no `env`, nothing is taken to be hidden. */
export function printedPath(env: Env | undefined, namespace: PathNamespace, path: Path): string {
  const alias = env && namespace === 'module' && wrappedName(env, path);
  if (alias) return alias;
  const shortName = nameInStdlib(path);
  if (shortName !== undefined) {
    const meaning = namespace === 'constructor' ? undefined : env?.find(namespace, shortName);
    const prefix = !meaning || samePath(meaning.path, path) ? '' : `${unitText(env, STDLIB)}.`;
    return prefix + nameText(namespace, shortName);
  }
  switch (path.kind) {
    case 'ident':
      return identText(env, namespace, path);
    case 'unit':
      return unitText(env, path.name);
    case 'dot':
      return `${printedPath(env, 'module', path.prefix)}.${nameText(namespace, path.name)}`;
    case 'apply':
      return `${printedPath(env, 'module', path.functor)}(${printedPath(env, 'module', path.argument)})`;
    case 'inline': {
      const { representation } = path.declaration;
      const isExtension = representation.kind === 'record' && representation.layout.kind === 'extension';
      if (isExtension) return printedPath(env, 'constructor', path.owner);
      return `${printedPath(env, 'type', path.owner)}.${constructorText(path.name)}`;
    }
  }
}
