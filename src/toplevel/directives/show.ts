/** `#show` and its variants: what a name stands for, printed as items of a signature. */

import { CompileError } from '../../diagnostics/diagnostic.ts';
import { NOWHERE } from '../../diagnostics/location.ts';
import type { LongName } from '../../syntax/tree.ts';
import { lastName, lookup } from '../../typing/core/lookup.ts';
import type { Constructor, ModuleEntry, ModuleTypeEntry, TypeEntry } from '../../typing/environment/entries.ts';
import type { Env } from '../../typing/environment/env.ts';
import { itemText } from '../../typing/printing/signature-printer.ts';
import { type ExtensionDeclaration, type Item, type ModuleType, moduleItem } from '../../typing/types/declarations.ts';
import {
  type Ident,
  isPredefined,
  type Path,
  pathText,
  predefinedIdent,
  STDLIB,
  samePath,
} from '../../typing/types/paths.ts';
import { EXN } from '../../typing/types/predefined.ts';
import { generic, named } from '../../typing/types/types.ts';

/** The items that say what `name` is. `ident` is what they are called. Throws a `CompileError` if it is unbound. */
type Finder = (env: Env, name: LongName, ident: Ident) => Item[];

/** Printed in place of an inner module's signature. */
const ELIDED: ModuleType = { kind: 'named', path: predefinedIdent('sig ... end') };

function withInnerModulesElided(type: ModuleType): ModuleType {
  if (type.kind !== 'signature') return type;
  const items = type.items.map((item): Item => {
    if (item.kind !== 'module' || item.declaration.type.kind !== 'signature') return item;
    return { ...item, declaration: { ...item.declaration, type: ELIDED } };
  });
  return { kind: 'signature', items };
}

function isInLibraryModule(path: Path): boolean {
  if (path.kind !== 'dot') return false;
  return path.prefix.kind === 'unit' ? path.prefix.name.startsWith(`${STDLIB}.`) : isInLibraryModule(path.prefix);
}

/** OCaml reaches the library's modules through aliases, so it shows their types as equal to themselves. */
function typeItem({ path, declaration }: TypeEntry, ident: Ident): Item {
  const itself = isInLibraryModule(path) ? generic(named(path, declaration.parameters)) : undefined;
  const immediate = declaration.immediate && !isPredefined(path);
  const manifest = declaration.manifest ?? itself;
  return { kind: 'type', ident, declaration: { ...declaration, manifest, immediate }, position: 'first' };
}

function isException({ typePath }: Constructor): boolean {
  return samePath(typePath, EXN);
}

function constructorItems(env: Env, found: Constructor, ident: Ident): Item[] {
  if (found.tag.kind === 'extension') {
    const declaration = found.declaration as ExtensionDeclaration;
    return [{ kind: 'extension', ident, declaration, position: isException(found) ? 'alone' : 'first' }];
  }
  const owner = env.typeAt(found.typePath);
  return owner ? [typeItem(owner, predefinedIdent(pathText(owner.path)))] : [];
}

/** An alias is followed, one item a step. */
function moduleItems(env: Env, entry: ModuleEntry | undefined, ident: Ident): Item[] {
  if (!entry) return [];
  const { type } = entry.declaration;
  const rest = type.kind === 'alias' ? moduleItems(env, env.moduleAt(type.path), ident) : [];
  return [moduleItem(ident, withInnerModulesElided(type), NOWHERE), ...rest];
}

function moduleTypeItems(env: Env, entry: ModuleTypeEntry | undefined, ident: Ident): Item[] {
  if (!entry) return [];
  const { type } = entry.declaration;
  const rest = type?.kind === 'named' ? moduleTypeItems(env, env.moduleTypeAt(type.path), ident) : [];
  return [{ kind: 'moduleType', ident, declaration: entry.declaration }, ...rest];
}

function constructorFinder(wantsException: boolean): Finder {
  return (env, name, ident) => {
    const found = lookup(env, 'constructor', name);
    return isException(found) === wantsException ? constructorItems(env, found, ident) : [];
  };
}

/** In the order in which `#show` prints. */
const FINDERS = {
  value: (env, name, ident) => [{ kind: 'value', ident, declaration: lookup(env, 'value', name).declaration }],
  type: (env, name, ident) => [typeItem(lookup(env, 'type', name), ident)],
  constructor: constructorFinder(false),
  exception: constructorFinder(true),
  module: (env, name, ident) => moduleItems(env, lookup(env, 'module', name), ident),
  moduleType: (env, name, ident) => moduleTypeItems(env, lookup(env, 'moduleType', name), ident),
} satisfies Record<string, Finder>;

export type Shown = keyof typeof FINDERS | 'anything';

function itemsIfBound({ location }: LongName, find: () => Item[]): Item[] {
  try {
    return find();
  } catch (error) {
    // An error elsewhere is in the file of a module that the name made us load, and deserves to be seen.
    if (error instanceof CompileError && error.diagnostic.location.source === location.source) return [];
    throw error;
  }
}

/** The text of each item, without a final newline. Throws a `CompileError`. */
export function show(env: Env, shown: Shown, name: LongName, margin?: number): string[] {
  const ident = predefinedIdent(lastName(name));
  const items =
    shown === 'anything'
      ? Object.values(FINDERS).flatMap((find) => itemsIfBound(name, () => find(env, name, ident)))
      : FINDERS[shown](env, name, ident);
  return items.map((item) => itemText(env, item, margin));
}
