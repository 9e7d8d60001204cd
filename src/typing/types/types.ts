/**
 * Types are graphs of mutable nodes. Unification links one node to another, so read a node only through `resolve`,
 * and change it only through the `TypeStore`. A cycle always passes through a polymorphic variant, or its name.
 */
import type { Location } from '../../diagnostics/location.ts';
import type { Label } from '../../syntax/tree.ts';
import type { Path } from './paths.ts';

/** The level of a generalised node: each use of the type copies it. */
export const GENERIC = 100_000_000;

/** A literal that took its default kind for want of a type. */
export interface DefaultedLiteral {
  readonly location: Location;
  readonly brackets: 'array' | 'list';
}

export class Type {
  /** The level of the innermost GADT equation that this node relies on. Its level must not fall below it. */
  scope = 0;
  /** Roughly how many nodes this one stands for. */
  weight = 1;
  literal: DefaultedLiteral | undefined = undefined;

  constructor(
    public shape: Shape,
    public level: number,
    /** Rises with time; 0 for a node that no store made. */
    readonly id = 0,
  ) {}
}

export type Shape =
  /** A `rigid` one ends a quantified row while a value is checked against it. */
  | { readonly kind: 'variable'; readonly name?: string; readonly rigid?: true }
  | ArrowShape
  | { readonly kind: 'tuple'; readonly labels: readonly Label[]; readonly items: readonly Type[] }
  | NamedShape
  | { readonly kind: 'variant'; readonly row: Row }
  | PackageShape
  /** Ends the row of a variant type that can no longer change. */
  | { readonly kind: 'end' }
  | { readonly kind: 'link'; readonly target: Type };

export interface ArrowShape {
  readonly kind: 'arrow';
  readonly label: Label;
  /** For an optional parameter, an option type. */
  readonly from: Type;
  readonly to: Type;
  /** Set while the arrow is only guessed from an application: its arguments do not commute. */
  readonly guess?: { confirmed: boolean };
}

export interface NamedShape {
  readonly kind: 'named';
  readonly path: Path;
  readonly args: readonly Type[];
}

export interface PackageShape {
  readonly kind: 'package';
  readonly path: Path;
  /** The dotted names of the constrained types, sorted, and what each equals. */
  readonly names: readonly string[];
  readonly args: readonly Type[];
}

/** The tags of a polymorphic variant type. Read it through `flattenRow`. */
export interface Row {
  readonly fields: ReadonlyMap<string, RowField>;
  /** A variable, `end`, a named type when the row is abstract, or a variant that holds the rest of the row. */
  readonly more: Type;
  /** No tag beyond `fields` may occur. */
  readonly closed: boolean;
  /** The abbreviation that the tags came from, for printing `[< t ]`. */
  readonly name?: NamedShape;
}

export type RowField =
  { readonly kind: 'present'; readonly argument?: Type } | { readonly kind: 'absent' } | PossibleField;

/** A tag that may yet turn out present or absent. If present, its argument has all the types of `args`. */
export interface PossibleField {
  readonly kind: 'possible';
  readonly constant: boolean;
  readonly args: readonly Type[];
  /** It comes from a pattern of the match being checked. */
  readonly matched: boolean;
  /** Shared by all copies that must be decided together. */
  readonly decision: { field?: RowField };
}

export const VARIABLE: Shape = { kind: 'variable' };

export function resolve(type: Type): Type {
  let node = type;
  while (node.shape.kind === 'link') node = node.shape.target;
  return node;
}

export type ResolvedShape = Exclude<Shape, { kind: 'link' }>;

export function shapeOf(type: Type): ResolvedShape {
  return resolve(type).shape as ResolvedShape;
}

export function isVariable(type: Type): boolean {
  return shapeOf(type).kind === 'variable';
}

export function generic(shape: Shape): Type {
  return new Type(shape, GENERIC);
}

export function named(path: Path, args: readonly Type[] = []): NamedShape {
  return { kind: 'named', path, args };
}

export function arrow(from: Type, to: Type, label: Label = '', guess?: ArrowShape['guess']): ArrowShape {
  return { kind: 'arrow', label, from, to, guess };
}

export function tuple(items: readonly Type[], labels: readonly Label[] = items.map(() => '')): Shape {
  return { kind: 'tuple', labels, items };
}

export function isOptional(label: Label): boolean {
  return label.startsWith('?');
}

export function labelName(label: Label): string {
  return isOptional(label) ? label.slice(1) : label;
}

export function sameNames(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name, index) => name === b[index]);
}
