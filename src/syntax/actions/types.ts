/** Builds the types and type definitions that are more than a copy of their rule's parts. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, span } from '../../diagnostics/location.ts';
import * as messages from '../../diagnostics/messages/syntax.ts';
import { type Chain, toArray } from '../chain.ts';
import type {
  ExtensionDefinition,
  Label,
  Labelled,
  ModuleTypeExpression,
  Name,
  PackageType,
  RowField,
  SharedItem,
  TypeExpression,
  TypeParameter,
  WithConstraint,
} from '../tree.ts';
import { type Attributes, attributed } from './common.ts';

export function arrow(location: Location, label: Label, from: TypeExpression, to: TypeExpression): TypeExpression {
  return { kind: 'arrow', location, label, from, to };
}

export function tuple(
  location: Location,
  label: Label,
  item: TypeExpression,
  rest: Chain<Labelled<TypeExpression>>,
): TypeExpression {
  return { kind: 'tuple', location, components: [{ label, item }, ...toArray(rest)] };
}

export function tagField(
  location: Location,
  tag: string,
  constant: boolean,
  args: Chain<TypeExpression> | undefined,
  attributes: Attributes,
): RowField {
  return attributed<RowField>({ kind: 'tag', location, tag, constant, args: toArray(args) }, attributes);
}

export function closedVariant(location: Location, fields: readonly RowField[]): TypeExpression {
  return { kind: 'variant', location, fields, closed: true };
}

export function polymorphic(location: Location, variables: Chain<Name>, body: TypeExpression): TypeExpression {
  return { kind: 'poly', location, variables: toArray(variables), body };
}

function packageConstraint(constraint: WithConstraint, whole: Location): PackageType['constraints'][number] {
  if (constraint.kind !== 'type' || constraint.destructive) fail(whole, messages.invalidPackageType());
  const { parameters, constraints, isPrivate, manifest } = constraint.definition;
  if (parameters.length > 0 || constraints.length > 0 || isPrivate || !manifest) {
    fail(constraint.location, messages.invalidPackageConstraint());
  }
  return { name: constraint.name, type: manifest };
}

/** A package type is read as any module type, and then held to the form `S with type t = ... and ...`. */
export function packageType(location: Location, type: ModuleTypeExpression): TypeExpression {
  const base = type.kind === 'with' ? type.type : type;
  if (base.kind !== 'path') fail(type.location, messages.invalidPackageType());
  const constraints =
    type.kind === 'with' ? type.constraints.map((each) => packageConstraint(each, type.location)) : [];
  return { kind: 'package', location, package: { location: type.location, name: base.name, constraints } };
}

/** Variance marks written without a space, such as `+!`, are read as one operator. */
export function varianceOperator(location: Location, operator: Name): Name {
  return /^!?(?:[+-]|\+-|-\+)$|^(?:[+-]|\+-|-\+)!$/.test(operator.text)
    ? operator
    : fail(location, messages.invalidVariance());
}

/** `marks` is what stands before the parameter: nothing, or signs such as `+` and `-!`. */
export function parameter(marks: Name | undefined, location: Location, name: string | undefined): TypeParameter {
  const text = marks?.text ?? '';
  const sign = text.replace('!', '');
  const variance = sign === '+' || sign === '-' || sign === '' ? sign : '+-';
  return { location, ...(name !== undefined && { name }), variance, injective: sign !== text };
}

export function refuseNonrec(nonrec: Name | undefined): void {
  if (nonrec) fail(nonrec.location, messages.misplacedNonrec());
}

/** The constructor of `exception E of t` runs from the keyword. */
export function exception(
  location: Location,
  before: Attributes,
  defined: ExtensionDefinition,
  after: Attributes,
): SharedItem {
  const extent = defined.kind === 'declare' ? span(location, defined.location) : location;
  const definition = attributed({ ...defined, location: extent }, before);
  return attributed({ kind: 'exception', location, definition }, after);
}
