/** What a signature says about values, types and modules. All their types are generic, apart from weak variables. */
import type { Location } from '../../diagnostics/location.ts';
import type { Ident, Path } from './paths.ts';
import type { Type } from './types.ts';

interface Declaration {
  readonly location: Location;
  /** From `[@@deprecated]` and `[@@alert]`: each category with its text. */
  readonly alerts?: readonly (readonly [string, string])[];
  /** Shared by every copy of the declaration. */
  readonly usage?: Usage;
}

/** `read` is also a constructor in a pattern. `private` is a constructor that is exported as private. */
export type Use = 'named' | 'read' | 'write' | 'build' | 'private';

/** How a declaration has been used so far, for the warnings about those that are not. */
export interface Usage {
  readonly uses: Set<Use>;
  /** What counts as named once this is used: a constructor's type, or the types that one of their group mentions. */
  readonly implies: Usage[];
}

export interface ValueDeclaration extends Declaration {
  readonly type: Type;
  /** The strings of an `external`, and how many arguments its written type takes. */
  readonly primitive?: { readonly names: readonly string[]; readonly arity: number };
}

/** A set of these flags. The first three say how a parameter may occur, and the others how it certainly does. */
export type Variance = number;
export const POSITIVE: Variance = 1;
export const NEGATIVE: Variance = 2;
/** It may occur to the left of an arrow or in something mutable, so the relaxed value restriction keeps it weak. */
export const WEAK: Variance = 4;
export const INJECTIVE: Variance = 8;
export const SURELY_POSITIVE: Variance = 16;
export const SURELY_NEGATIVE: Variance = 32;
export const UNKNOWN_VARIANCE: Variance = POSITIVE | NEGATIVE | WEAK;
export const COVARIANT: Variance = POSITIVE | INJECTIVE | SURELY_POSITIVE;
export const CONTRAVARIANT: Variance = NEGATIVE | WEAK | INJECTIVE | SURELY_NEGATIVE;
export const INVARIANT: Variance = COVARIANT | CONTRAVARIANT;

export interface TypeDeclaration extends Declaration {
  /** Variables, unless a `constraint` has made them more. A parameter written `_` is a variable named `_`. */
  readonly parameters: readonly Type[];
  readonly variances: readonly Variance[];
  readonly manifest?: Type;
  readonly isPrivate: boolean;
  readonly representation: Representation;
  /** A locally abstract or existential type: a GADT pattern may give it an equation. */
  readonly isLocal?: boolean;
  /** For a GADT equation, the level of the branch in which it holds. */
  readonly equationScope?: number;
  /** False for `[@@boxed]`, and absent with neither attribute. */
  readonly unboxed?: boolean;
  readonly immediate?: boolean;
}

export type Representation =
  | { readonly kind: 'abstract' }
  | { readonly kind: 'open' }
  | { readonly kind: 'variant'; readonly constructors: readonly ConstructorDeclaration[] }
  | { readonly kind: 'record'; readonly fields: readonly FieldDeclaration[]; readonly layout: RecordLayout };

export type RecordLayout =
  | { readonly kind: 'block'; readonly tag: number }
  /** Every field is a float, stored raw. */
  | { readonly kind: 'floats' }
  /** The record is its one field. */
  | { readonly kind: 'unboxed' }
  /** The inline record of an extension constructor: its fields follow the constructor's slot. */
  | { readonly kind: 'extension'; readonly path: Path };

export interface FieldDeclaration extends Declaration {
  readonly name: string;
  readonly mutable: boolean;
  readonly atomic?: boolean;
  /** The text of `[@deprecated_mutable]`. */
  readonly writingDeprecated?: string;
  /** The variables of `'a. 'a -> 'a`. */
  readonly quantified: readonly Type[];
  readonly type: Type;
}

export interface ConstructorDeclaration extends Declaration {
  readonly name: string;
  readonly args: readonly Type[];
  /** An inline record, in place of `args`. */
  readonly fields?: readonly FieldDeclaration[];
  /** Set for a GADT constructor, whose variables are its own. */
  readonly result?: Type;
  /** Its arguments are only for information, so a literal pattern on them draws a warning. */
  readonly fragile?: boolean;
}

export interface ExtensionDeclaration extends ConstructorDeclaration {
  readonly typePath: Path;
  readonly parameters: readonly Type[];
  readonly isPrivate: boolean;
}

export type ModuleType =
  | { readonly kind: 'named'; readonly path: Path }
  | { readonly kind: 'signature'; readonly items: Signature }
  /** A generative functor has no parameter. */
  | { readonly kind: 'functor'; readonly parameter?: FunctorParameter; readonly result: ModuleType }
  | { readonly kind: 'alias'; readonly path: Path };

/** An anonymous parameter is named `_`. */
export interface FunctorParameter {
  readonly ident: Ident;
  readonly type: ModuleType;
}

export interface ModuleDeclaration extends Declaration {
  readonly type: ModuleType;
}

export interface ModuleTypeDeclaration extends Declaration {
  /** Absent when the module type is abstract. */
  readonly type?: ModuleType;
}

/** Where an item stands among those defined with it. `alone` is `nonrec` for a type, and not `rec` for a module. */
export type GroupPosition = 'alone' | 'first' | 'next';

export type Item = { readonly ident: Ident } & (
  | { readonly kind: 'value'; readonly declaration: ValueDeclaration }
  | { readonly kind: 'type'; readonly declaration: TypeDeclaration; readonly position: GroupPosition }
  /** `alone` is an `exception`. */
  | { readonly kind: 'extension'; readonly declaration: ExtensionDeclaration; readonly position: GroupPosition }
  | { readonly kind: 'module'; readonly declaration: ModuleDeclaration; readonly position: GroupPosition }
  | { readonly kind: 'moduleType'; readonly declaration: ModuleTypeDeclaration }
);

export type ItemOf<Kind extends Item['kind']> = Extract<Item, { kind: Kind }>;

export type Signature = readonly Item[];

export const ABSTRACT: Representation = { kind: 'abstract' };

/** The abstract type that ends the row of `type t = private [> ...]` is named `t#row`, and is never shown. */
export const ROW_SUFFIX = '#row';

export function abstractType(location: Location, parameters: readonly Type[] = []): TypeDeclaration {
  const variances = parameters.map(() => UNKNOWN_VARIANCE);
  return { parameters, variances, isPrivate: false, representation: ABSTRACT, location };
}

export function localType(location: Location): TypeDeclaration {
  return { ...abstractType(location), isLocal: true };
}

export function moduleItem(ident: Ident, type: ModuleType, location: Location, usage?: Usage): ItemOf<'module'> {
  return { kind: 'module', ident, declaration: { type, location, usage }, position: 'alone' };
}

export function typeItem(ident: Ident, declaration: TypeDeclaration): ItemOf<'type'> {
  return { kind: 'type', ident, declaration, position: 'first' };
}

export function argumentTypes(declaration: ConstructorDeclaration): readonly Type[] {
  return declaration.fields?.map((field) => field.type) ?? declaration.args;
}
