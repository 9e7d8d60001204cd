import { InternalFault } from '../../diagnostics/diagnostic.ts';
import type { Item, ModuleType, Signature, TypeDeclaration } from '../types/declarations.ts';
import { type Ident, type Path, pathKey, pathText } from '../types/paths.ts';
import { PREDEFINED } from '../types/predefined.ts';
import type { TypeStore } from '../types/store.ts';
import { Substitution } from '../types/substitution.ts';
import { Components, type Entry, entryOf, namespaceOf } from './components.ts';
import type { TypingContext } from './context.ts';
import {
  type Entries,
  type ModuleEntry,
  type ModuleTypeEntry,
  type Namespace,
  nameKey,
  namesAmong,
  TypeEntry,
  type ValueEntry,
} from './entries.ts';
import { mapGet, mapKeys, mapSet, type PersistentMap } from './persistent-map.ts';
import { strengthen } from './strengthen.ts';

interface Binding {
  readonly entry: Entry;
  readonly shadowed: Binding | undefined;
}

/** The names bound since the last `open`, above the module that it opened, above the names before it. */
interface Layer {
  readonly bindings: PersistentMap<string, Binding>;
  readonly opened?: { readonly components: Components; readonly outer: Layer; readonly watcher?: OpenWatcher };
}

/** Is told of each name that is found through an `open`. */
type OpenWatcher = (namespace: Namespace, name: string, entry: Entry) => void;

/** The local equations of GADT patterns. */
interface Refinement {
  readonly equations: PersistentMap<string, TypeEntry>;
  /** Variables with a stamp up to this one were bound outside the innermost GADT branch. */
  readonly outerStamp: number;
}

const PREDEFINED_ENTRIES = new Map(PREDEFINED.map((item) => [item.ident, entryOf(item, item.ident)]));

/** What is in scope at one point of a program. Immutable: each extension gives a new one. */
export class Env {
  readonly store: TypeStore;

  private constructor(
    readonly context: TypingContext,
    private readonly layer: Layer,
    private readonly byStamp: PersistentMap<number, Entry>,
    private readonly refinement: Refinement,
  ) {
    this.store = context.store;
  }

  /** Holds only what is predefined. */
  static initial(context: TypingContext): Env {
    const empty = new Env(context, { bindings: undefined }, undefined, { equations: undefined, outerStamp: 0 });
    return empty.addAll(PREDEFINED);
  }

  // Extending

  add(item: Item, details?: Pick<ValueEntry, 'onUse'> | Pick<ModuleEntry, 'unaliasable' | 'isOutline'>): Env {
    const entry = PREDEFINED_ENTRIES.get(item.ident) ?? Object.assign(entryOf(item, item.ident), details);
    let { bindings } = this.layer;
    const bind = (namespace: Namespace, name: string, bound: Entry): void => {
      const key = nameKey(namespace, name);
      const isOverloaded = namespace === 'constructor' || namespace === 'field' || namespace === 'type';
      const shadowed = isOverloaded || namespace.startsWith('module') ? mapGet(bindings, key) : undefined;
      bindings = mapSet(bindings, key, { entry: bound, shadowed });
    };
    bind(namespaceOf(item), item.ident.name, entry);
    if (entry instanceof TypeEntry) {
      for (const each of entry.constructors) bind('constructor', each.name, each);
      for (const each of entry.fields) bind('field', each.name, each);
    }
    const byStamp = item.kind === 'value' ? this.byStamp : mapSet(this.byStamp, item.ident.stamp, entry);
    return new Env(this.context, { bindings, opened: this.layer.opened }, byStamp, this.refinement);
  }

  addAll(signature: Signature): Env {
    return signature.reduce((env: Env, item) => env.add(item), this);
  }

  /** Lets paths reach an item, without bringing its name into scope. */
  addHidden(item: Item): Env {
    const byStamp = mapSet(this.byStamp, item.ident.stamp, entryOf(item, item.ident));
    return new Env(this.context, this.layer, byStamp, this.refinement);
  }

  open(components: Components, watcher?: OpenWatcher): Env {
    const layer = { bindings: undefined, opened: { components, outer: this.layer, watcher } };
    return new Env(this.context, layer, this.byStamp, this.refinement);
  }

  /** These definitions and equations under the names of `other`: what is left when a pattern's local open ends. */
  withNamesOf(other: Env): Env {
    return new Env(this.context, other.layer, this.byStamp, this.refinement);
  }

  addEquation(path: Path, declaration: TypeDeclaration): Env {
    const equations = mapSet(this.refinement.equations, pathKey(path), new TypeEntry(path, declaration));
    return new Env(this.context, this.layer, this.byStamp, { ...this.refinement, equations });
  }

  enterGadtBranch(outerStamp: number): Env {
    return new Env(this.context, this.layer, this.byStamp, { ...this.refinement, outerStamp });
  }

  get hasEquations(): boolean {
    return this.refinement.equations !== undefined;
  }

  isOutsideGadtBranch(path: Path): boolean {
    return path.kind === 'ident' && path.stamp <= this.refinement.outerStamp;
  }

  // Finding by name

  find<Space extends Namespace>(namespace: Space, name: string): Entries[Space] | undefined {
    const key = nameKey(namespace, name);
    for (let layer: Layer | undefined = this.layer; layer; layer = layer.opened?.outer) {
      const found = mapGet(layer.bindings, key)?.entry ?? layer.opened?.components.findAll(namespace, name)[0];
      if (found) return found as Entries[Space];
    }
    return undefined;
  }

  /** Every binding of a name, the latest first. Values keep only their latest in each layer. */
  findAll<Space extends Namespace>(namespace: Space, name: string): Entries[Space][] {
    const key = nameKey(namespace, name);
    const found: Entry[] = [];
    for (let layer: Layer | undefined = this.layer; layer; layer = layer.opened?.outer) {
      for (let binding = mapGet(layer.bindings, key); binding; binding = binding.shadowed) found.push(binding.entry);
      found.push(...(layer.opened?.components.findAll(namespace, name) ?? []));
    }
    return found as Entries[Space][];
  }

  /** Tells the `open` that provides an entry, if there is one, that it has been used. */
  creditOpen(namespace: Namespace, name: string, entry: Entry): void {
    for (let { opened } = this.layer; opened; { opened } = opened.outer) {
      if (!opened.components.findAll(namespace, name).includes(entry)) continue;
      opened.watcher?.(namespace, name, entry);
      return;
    }
  }

  names(namespace: Namespace): string[] {
    const names: string[][] = [];
    for (let layer: Layer | undefined = this.layer; layer; layer = layer.opened?.outer) {
      names.push(namesAmong(mapKeys(layer.bindings), namespace), layer.opened?.components.names(namespace) ?? []);
    }
    return [...new Set(names.flat())];
  }

  // Finding by path. A path can be out of scope here: an existential type, outside its branch.

  private entryAt<Space extends Namespace>(namespace: Space, path: Path): Entries[Space] | undefined {
    if (path.kind === 'ident') return this.entryOfIdent(path) as Entries[Space] | undefined;
    if (path.kind !== 'dot') return undefined;
    const owner = this.moduleAt(path.prefix);
    return owner && this.componentsOf(owner)?.findAll(namespace, path.name)[0];
  }

  private entryOfIdent(ident: Ident): Entry | undefined {
    return ident.stamp === 0 ? PREDEFINED_ENTRIES.get(ident) : mapGet(this.byStamp, ident.stamp);
  }

  typeAt(path: Path): TypeEntry | undefined {
    if (path.kind === 'inline') return new TypeEntry(path, path.declaration);
    const { equations } = this.refinement;
    return (equations && mapGet(equations, pathKey(path))) ?? this.entryAt('type', path);
  }

  moduleTypeAt(path: Path): ModuleTypeEntry | undefined {
    return this.entryAt('moduleType', path);
  }

  moduleAt(path: Path): ModuleEntry | undefined {
    if (path.kind === 'unit') return this.context.unitEntry(path.name);
    if (path.kind !== 'apply') return this.entryAt('module', path);
    const functor = this.moduleAt(path.functor);
    const type = functor && this.expandModuleType(functor.declaration.type);
    if (!functor || type?.kind !== 'functor' || !type.parameter) return undefined;
    functor.applications ??= new Map();
    const key = pathKey(path.argument);
    let result = functor.applications.get(key);
    if (!result) {
      const applied = new Substitution(this.store).rename(type.parameter.ident, path.argument).moduleType(type.result);
      result = { path, declaration: { type: applied, location: functor.declaration.location } };
      functor.applications.set(key, result);
    }
    return result;
  }

  /** The type of a module that is known to be in scope. */
  typeOfModule(path: Path): ModuleType {
    const entry = this.moduleAt(path);
    if (!entry) throw new InternalFault(`the module ${pathText(path)} is not in scope`);
    return entry.declaration.type;
  }

  /** Absent for a functor, or a module of an abstract module type. */
  componentsOf(module: ModuleEntry): Components | undefined {
    if (!module.components) {
      const type = this.expandModuleType(module.declaration.type);
      if (type.kind === 'signature') module.components = new Components(this.context, module.path, type.items);
    }
    return module.components;
  }

  /** Follows names and aliases to a signature, a functor or an abstract module type. */
  expandModuleType(type: ModuleType): ModuleType {
    if (type.kind === 'alias') {
      const target = this.moduleAt(type.path);
      return target ? strengthen(this, this.expandModuleType(target.declaration.type), type.path, true) : type;
    }
    const definition = type.kind === 'named' && this.moduleTypeAt(type.path)?.declaration.type;
    return definition ? this.expandModuleType(definition) : type;
  }

  /** The path of the same module with no alias in it. */
  canonicalModule(path: Path): Path {
    if (path.kind === 'unit') return path;
    const direct =
      path.kind === 'apply'
        ? { ...path, functor: this.canonicalModule(path.functor), argument: this.canonicalModule(path.argument) }
        : this.canonicalPrefix(path);
    const entry = this.moduleAt(direct);
    if (entry?.path.kind === 'unit') return entry.path;
    return entry?.declaration.type.kind === 'alias' ? this.canonicalModule(entry.declaration.type.path) : direct;
  }

  canonicalPrefix(path: Path): Path {
    return path.kind === 'dot' ? { ...path, prefix: this.canonicalModule(path.prefix) } : path;
  }

  /** Whether `module M = path` can be an alias. */
  isAliasable(path: Path): boolean {
    if (path.kind === 'dot') return this.isAliasable(path.prefix);
    return path.kind === 'unit' || (path.kind === 'ident' && !this.moduleAt(path)?.unaliasable);
  }
}
