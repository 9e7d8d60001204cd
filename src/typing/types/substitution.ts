/** Rewrites the paths in types and signatures: for a functor's argument, a module's prefix, or `with ... :=`. */

import { instantiator } from './copy.ts';
import type {
  ConstructorDeclaration,
  FieldDeclaration,
  Item,
  ModuleType,
  Representation,
  Signature,
  TypeDeclaration,
} from './declarations.ts';
import { type Ident, type Path, pathKey } from './paths.ts';
import { flattenRow, isExact } from './rows.ts';
import type { TypeStore } from './store.ts';
import { mapRow, mapShape } from './traversal.ts';
import { GENERIC, type NamedShape, resolve, type Shape, type Type, VARIABLE } from './types.ts';

export interface TypeFunction {
  readonly parameters: readonly Type[];
  readonly body: Type;
}

type Namespace = 'type' | 'module' | 'moduleType';

type Replacement = { readonly path: Path } | { readonly function: TypeFunction } | { readonly moduleType: ModuleType };

/** The same declaration over other types. */
export function mapTypeDeclaration(declaration: TypeDeclaration, map: (type: Type) => Type): TypeDeclaration {
  return {
    ...declaration,
    parameters: declaration.parameters.map(map),
    manifest: declaration.manifest && map(declaration.manifest),
    representation: mapRepresentation(declaration.representation, map),
  };
}

export function mapRepresentation(representation: Representation, map: (type: Type) => Type): Representation {
  if (representation.kind === 'record') return { ...representation, fields: mapFields(representation.fields, map) };
  if (representation.kind !== 'variant') return representation;
  return { kind: 'variant', constructors: representation.constructors.map((each) => mapConstructor(each, map)) };
}

function mapFields(fields: readonly FieldDeclaration[], map: (type: Type) => Type): FieldDeclaration[] {
  return fields.map((field) => ({ ...field, quantified: field.quantified.map(map), type: map(field.type) }));
}

export function mapConstructor<Declared extends ConstructorDeclaration>(
  declared: Declared,
  map: (type: Type) => Type,
): Declared {
  const { args, fields, result } = declared;
  return { ...declared, args: args.map(map), fields: fields && mapFields(fields, map), result: result && map(result) };
}

export class Substitution {
  /** Keyed by the ident itself, or by the namespace and key of a longer path. */
  private readonly replacements = new Map<Ident | string, Replacement>();
  private hasLongPaths: boolean;
  /** A module type that was replaced by a signature, though a package type needs its name. */
  brokenPackage?: Path;

  constructor(
    private readonly store: TypeStore,
    private readonly outer?: Substitution,
  ) {
    this.hasLongPaths = outer?.hasLongPaths ?? false;
  }

  extend(): Substitution {
    return new Substitution(this.store, this);
  }

  rename(ident: Ident, path: Path): this {
    this.replacements.set(ident, { path });
    return this;
  }

  replace(namespace: Namespace, path: Path, replacement: Replacement): this {
    this.hasLongPaths ||= path.kind !== 'ident';
    this.replacements.set(path.kind === 'ident' ? path : namespace + pathKey(path), replacement);
    return this;
  }

  private find(namespace: Namespace, path: Path): Replacement | undefined {
    if (path.kind !== 'ident' && !this.hasLongPaths) return undefined;
    const key = path.kind === 'ident' ? path : namespace + pathKey(path);
    for (let layer: Substitution | undefined = this; layer; layer = layer.outer) {
      const found = layer.replacements.get(key);
      if (found) return found;
    }
    return undefined;
  }

  path(namespace: Namespace, path: Path): Path {
    const found = this.find(namespace, path);
    if (found && 'path' in found) return found.path;
    if (path.kind === 'dot') return { ...path, prefix: this.path('module', path.prefix) };
    if (path.kind !== 'apply') return path;
    return { kind: 'apply', functor: this.path('module', path.functor), argument: this.path('module', path.argument) };
  }

  /** Copies the structure of types as generic nodes, and shares their variables. */
  copier(): (type: Type) => Type {
    const copies = new Map<Type, Type>();
    const copy = (type: Type): Type => {
      const node = resolve(type);
      if (node.shape.kind === 'variable') return node;
      let fresh = copies.get(node);
      if (!fresh) {
        fresh = this.store.make(VARIABLE, GENERIC);
        fresh.literal = node.literal;
        fresh.scope = node.scope;
        copies.set(node, fresh);
        fresh.shape = this.shape(node.shape, copy);
      }
      return fresh;
    };
    return copy;
  }

  private noteBrokenPackage(path: Path): void {
    this.brokenPackage = path;
    this.outer?.noteBrokenPackage(path);
  }

  private shape(shape: Shape, copy: (type: Type) => Type): Shape {
    if (shape.kind === 'named') return this.named(shape, shape.args.map(copy));
    if (shape.kind === 'package') {
      const found = this.find('moduleType', shape.path);
      if (found && 'moduleType' in found) this.noteBrokenPackage(shape.path);
      return { ...shape, path: this.path('moduleType', shape.path), args: shape.args.map(copy) };
    }
    if (shape.kind !== 'variant') return mapShape(shape, copy);
    const row = flattenRow(shape.row);
    const isIdle = isExact(row) && row.more.shape.kind === 'variable';
    const copied = mapRow(row, isIdle ? this.store.variable(GENERIC) : copy(row.more), copy);
    const name = copied.name && this.named(copied.name, copied.name.args);
    return { kind: 'variant', row: { ...copied, name: name?.kind === 'named' ? name : undefined } };
  }

  private named({ path }: NamedShape, args: readonly Type[]): Shape {
    const found = this.find('type', path);
    if (!found || !('function' in found)) return { kind: 'named', path: this.path('type', path), args };
    const { parameters, body } = found.function;
    const copies = new Map(parameters.map((parameter, index) => [resolve(parameter), args[index]]));
    return { kind: 'link', target: instantiator(this.store, { level: GENERIC, copies })(body) };
  }

  /** Leaves the item's own ident as it is. */
  item<Kind extends Item>(item: Kind): Kind;
  item(item: Item): Item {
    const copy = this.copier();
    switch (item.kind) {
      case 'value':
        return { ...item, declaration: { ...item.declaration, type: copy(item.declaration.type) } };
      case 'type':
        return { ...item, declaration: mapTypeDeclaration(item.declaration, copy) };
      case 'extension': {
        const { typePath, parameters } = item.declaration;
        const declared = mapConstructor(item.declaration, copy);
        const declaration = { ...declared, typePath: this.path('type', typePath), parameters: parameters.map(copy) };
        return { ...item, declaration };
      }
      case 'module':
        return { ...item, declaration: { ...item.declaration, type: this.moduleType(item.declaration.type) } };
      case 'moduleType': {
        const { type } = item.declaration;
        return { ...item, declaration: { ...item.declaration, type: type && this.moduleType(type) } };
      }
    }
  }

  /** Gives each item a fresh ident, at `scope` if there is one, so that nothing is captured. */
  signature(items: Signature, scope?: number): Signature {
    const inner = this.extend();
    const idents = items.map(({ ident }) => {
      const fresh = this.store.ident(ident.name, scope ?? ident.scope);
      inner.rename(ident, fresh);
      return fresh;
    });
    return items.map((item, index) => ({ ...inner.item(item), ident: idents[index] }));
  }

  moduleType(type: ModuleType): ModuleType {
    switch (type.kind) {
      case 'named': {
        const found = this.find('moduleType', type.path);
        if (found && 'moduleType' in found) return found.moduleType;
        return { kind: 'named', path: this.path('moduleType', type.path) };
      }
      case 'alias':
        return { kind: 'alias', path: this.path('module', type.path) };
      case 'signature':
        return { kind: 'signature', items: this.signature(type.items) };
      case 'functor': {
        if (!type.parameter) return { kind: 'functor', result: this.moduleType(type.result) };
        const old = type.parameter.ident;
        const ident = this.store.ident(old.name, old.scope);
        const parameter = { ident, type: this.moduleType(type.parameter.type) };
        return { kind: 'functor', parameter, result: this.extend().rename(old, ident).moduleType(type.result) };
      }
    }
  }
}

/** A generic copy of a type's structure over the same variables. Each instance can then use GADT equations apart. */
export function detach(store: TypeStore, type: Type): Type {
  return new Substitution(store).copier()(type);
}
