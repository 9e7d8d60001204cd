import type { Item, Signature } from '../types/declarations.ts';
import { dot, type Path, STDLIB } from '../types/paths.ts';
import { Substitution } from '../types/substitution.ts';
import type { TypingContext } from './context.ts';
import { type Entries, extensionConstructor, type Namespace, nameKey, namesAmong, TypeEntry } from './entries.ts';

export type Entry = Entries[Namespace];

/** The entry for an item's own name. */
export function entryOf(item: Item, path: Path): Entry {
  if (item.kind === 'type') return new TypeEntry(path, item.declaration);
  if (item.kind === 'extension') return extensionConstructor(path, item.declaration);
  return { path, declaration: item.declaration } as Entry;
}

export function namespaceOf(item: Item): Namespace {
  return item.kind === 'extension' ? 'constructor' : item.kind;
}

/** A module's items as seen from outside it: `t` becomes `M.t`. Each is rewritten when it is first asked for. */
export class Components {
  private readonly items = new Map<string, Item[]>();
  private readonly found = new Map<string, readonly Entry[]>();
  private readonly entries = new Map<Item, Entry>();
  private readonly prefixing: Substitution;

  constructor(
    private readonly context: TypingContext,
    readonly path: Path,
    signature: Signature,
  ) {
    this.prefixing = new Substitution(context.store);
    for (const item of signature) {
      this.index(namespaceOf(item), item.ident.name, item);
      if (item.kind !== 'value') this.prefixing.rename(item.ident, dot(path, item.ident.name));
      if (item.kind !== 'type') continue;
      const { representation } = item.declaration;
      if (representation.kind === 'record')
        for (const { name } of representation.fields) this.index('field', name, item);
      if (representation.kind !== 'variant') continue;
      for (const { name } of representation.constructors) this.index('constructor', name, item);
    }
  }

  private index(namespace: Namespace, name: string, item: Item): void {
    const key = nameKey(namespace, name);
    this.items.set(key, [item, ...(this.items.get(key) ?? [])]);
  }

  private entry(item: Item): Entry {
    let entry = this.entries.get(item);
    if (!entry) {
      entry = this.libraryModule(item) ?? entryOf(this.prefixing.item(item), dot(this.path, item.ident.name));
      this.entries.set(item, entry);
    }
    return entry;
  }

  /** `Stdlib.List` is the unit itself, not an alias of it, so that its types have one name. */
  private libraryModule(item: Item): Entry | undefined {
    if (this.path.kind !== 'unit' || this.path.name !== STDLIB || item.kind !== 'module') return undefined;
    const { type } = item.declaration;
    return type.kind === 'alias' && type.path.kind === 'unit' ? this.context.unitEntry(type.path.name) : undefined;
  }

  /** The latest first. */
  findAll<Space extends Namespace>(namespace: Space, name: string): readonly Entries[Space][] {
    const key = nameKey(namespace, name);
    let found = this.found.get(key);
    if (!found) {
      found = (this.items.get(key) ?? []).map((item) => {
        const entry = this.entry(item);
        return (namespace === 'type' || !(entry instanceof TypeEntry) ? entry : entry.member(name)) as Entry;
      });
      this.found.set(key, found);
    }
    return found as readonly Entries[Space][];
  }

  names(namespace: Namespace): string[] {
    return namesAmong(this.items.keys(), namespace);
  }
}
