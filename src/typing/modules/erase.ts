/** Rewrites a module type so that it no longer mentions some idents that are going out of scope. */

import { NOWHERE } from '../../diagnostics/location.ts';
import type { Env } from '../environment/env.ts';
import {
  ABSTRACT,
  INJECTIVE,
  type Item,
  type ModuleType,
  moduleItem,
  type Signature,
  type TypeDeclaration,
} from '../types/declarations.ts';
import { canonicalTypePath, expandOnce } from '../types/expand.ts';
import { canonicalModuleTypePath } from '../types/packages.ts';
import { type Ident, type Path, pathMentions } from '../types/paths.ts';
import { flattenRow, isFixed } from '../types/rows.ts';
import { mapConstructor, mapTypeDeclaration } from '../types/substitution.ts';
import { mapRow, mapShape } from '../types/traversal.ts';
import { GENERIC, type NamedShape, resolve, type Shape, shapeOf, type Type, VARIABLE } from '../types/types.ts';
import { isSameApplication } from '../types/unify.ts';

/** An ident that cannot be erased. */
export class Dependency {
  constructor(readonly path: Path) {}
}

/** Gives the `Dependency` in place of a result, if there is one. */
export function erase<Result>(
  env: Env,
  idents: ReadonlySet<Ident>,
  work: (eraser: Eraser) => Result,
): Result | Dependency {
  try {
    return work(new Eraser(env, idents));
  } catch (error) {
    if (error instanceof Dependency) return error;
    throw error;
  }
}

class Eraser {
  constructor(
    private readonly env: Env,
    private readonly idents: ReadonlySet<Ident>,
    private readonly seesPrivate = false,
  ) {}

  private mentions(path: Path): boolean {
    return pathMentions(path, (ident) => this.idents.has(ident));
  }

  /** Expands each abbreviation that is in the way. */
  copier(): (type: Type) => Type {
    const { env } = this;
    const copies = new Map<Type, Type>();
    // An argument that cannot be erased may be one that its abbreviation ignores.
    const dropsObstacle = ({ path, args }: NamedShape): boolean => {
      const declaration = args.length > 0 ? env.typeAt(path)?.declaration : undefined;
      if (!declaration?.manifest || declaration.isPrivate) return false;
      const isObstacle = (type: Type) =>
        erase(env, this.idents, (eraser) => eraser.copier()(type)) instanceof Dependency;
      return args.some((argument, index) => !(declaration.variances[index] & INJECTIVE) && isObstacle(argument));
    };
    const copyShape = (node: Type): Shape => {
      const { shape } = node;
      if (shape.kind === 'variant') {
        const row = flattenRow(shape.row);
        const name = row.name && !this.mentions(row.name.path) ? row.name : undefined;
        return { kind: 'variant', row: mapRow({ ...row, name }, copy(row.more), copy) };
      }
      if (shape.kind === 'package' && this.mentions(shape.path)) {
        const path = canonicalModuleTypePath(env, shape.path);
        if (this.mentions(path)) throw new Dependency(path);
        return mapShape({ ...shape, path }, copy);
      }
      if (shape.kind !== 'named' || !(this.mentions(shape.path) || dropsObstacle(shape))) return mapShape(shape, copy);
      const expansion = expandOnce(env, node, this.seesPrivate);
      if (!expansion) throw new Dependency(shape.path);
      return { kind: 'link', target: copy(expansion) };
    };
    const copy = (type: Type): Type => {
      const node = resolve(type);
      if (node.shape.kind === 'variable') return node;
      const twin =
        node.shape.kind === 'named' ? [...inProgress].find((outer) => isSameApplication(outer, node)) : undefined;
      let fresh = copies.get(twin ?? node);
      if (!fresh) {
        fresh = env.store.make(VARIABLE, GENERIC);
        fresh.literal = node.literal;
        copies.set(node, fresh);
        inProgress.add(node);
        fresh.shape = copyShape(node);
        inProgress.delete(node);
      }
      return fresh;
    };
    const inProgress = new Set<Type>();
    return copy;
  }

  /** Where `lossy`, an equation that cannot be kept is dropped, which gives a supertype. */
  moduleType(type: ModuleType, lossy: boolean): ModuleType {
    if (type.kind === 'signature') return { kind: 'signature', items: this.signature(type.items, lossy) };
    if (type.kind === 'functor') {
      if (!type.parameter) return { kind: 'functor', result: this.moduleType(type.result, lossy) };
      const { ident } = type.parameter;
      const inner = new Eraser(this.env.addHidden(moduleItem(ident, type.parameter.type, NOWHERE)), this.idents);
      const parameter = { ident, type: this.moduleType(type.parameter.type, false) };
      return { kind: 'functor', parameter, result: inner.moduleType(type.result, lossy) };
    }
    if (!this.mentions(type.path)) return type;
    const definition = (type.kind === 'alias' ? this.env.moduleAt(type.path) : this.env.moduleTypeAt(type.path))
      ?.declaration.type;
    if (!definition) throw new Dependency(type.path);
    return this.moduleType(definition, lossy);
  }

  signature(items: Signature, lossy: boolean): Signature {
    const env = items.reduce((inner, item) => (item.kind === 'value' ? inner : inner.addHidden(item)), this.env);
    const eraser = new Eraser(env, this.idents);
    return items.map((item) => eraser.item(item, lossy));
  }

  private item(item: Item, lossy: boolean): Item {
    const copy = this.copier();
    switch (item.kind) {
      case 'value':
        return { ...item, declaration: { ...item.declaration, type: copy(item.declaration.type) } };
      case 'type':
        return { ...item, declaration: this.typeDeclaration(item.declaration, lossy) };
      case 'extension': {
        const typePath = this.mentions(item.declaration.typePath)
          ? canonicalTypePath(this.env, item.declaration.typePath)
          : item.declaration.typePath;
        if (this.mentions(typePath)) throw new Dependency(typePath);
        return { ...item, declaration: { ...mapConstructor(item.declaration, copy), typePath } };
      }
      case 'module':
        return { ...item, declaration: { ...item.declaration, type: this.moduleType(item.declaration.type, lossy) } };
      case 'moduleType': {
        const { type } = item.declaration;
        const erased = type && this.attempt(lossy, () => this.moduleType(type, false));
        return { ...item, declaration: { ...item.declaration, type: erased } };
      }
    }
  }

  private attempt<Result>(lossy: boolean, work: () => Result): Result | undefined {
    const result = lossy ? erase(this.env, this.idents, work) : work();
    return result instanceof Dependency ? undefined : result;
  }

  private typeDeclaration(declaration: TypeDeclaration, lossy: boolean): TypeDeclaration {
    const version = (changes: Partial<TypeDeclaration>, eraser: Eraser = this) =>
      this.attempt(lossy, () => mapTypeDeclaration({ ...declaration, ...changes }, eraser.copier()));
    const opaque = { manifest: undefined, representation: ABSTRACT, isPrivate: false };
    const isAbbreviation = declaration.representation.kind === 'abstract';
    return (
      withRowPrivacy(version({})) ??
      (isAbbreviation
        ? version({ isPrivate: true }, new Eraser(this.env, this.idents, true))
        : (version({ manifest: undefined }) ?? version({ representation: ABSTRACT, isPrivate: false }))) ??
      mapTypeDeclaration({ ...declaration, ...opaque }, this.copier())
    );
  }
}

/** An equation to a private row has become the row itself, which stays private. */
function withRowPrivacy(declaration: TypeDeclaration | undefined): TypeDeclaration | undefined {
  const shape = declaration?.manifest && shapeOf(declaration.manifest);
  return declaration && shape?.kind === 'variant' && isFixed(flattenRow(shape.row))
    ? { ...declaration, isPrivate: true }
    : declaration;
}
