/** Builds the parts of the module language that are more than a copy of their rule's parts. */
import { type Location, span } from '../../diagnostics/location.ts';
import { type Chain, toArray } from '../chain.ts';
import type {
  FunctorParameter,
  LongName,
  ModuleBinding,
  ModuleExpression,
  ModuleTypeExpression,
  Name,
  TypeDefinition,
  WithConstraint,
} from '../tree.ts';
import { type Attributes, attributed, lastName } from './common.ts';

/** A functor takes one parameter, and runs from it to the end. */
export function functor(
  whole: Location,
  parameters: Chain<FunctorParameter>,
  last: ModuleExpression,
): ModuleExpression {
  return toArray(parameters).reduceRight<ModuleExpression>(
    (body, parameter) => ({ kind: 'functor', location: span(parameter.location, whole), parameter, body }),
    last,
  );
}

export function functorType(
  _: Location,
  parameters: Chain<FunctorParameter>,
  last: ModuleTypeExpression,
): ModuleTypeExpression {
  return toArray(parameters).reduceRight<ModuleTypeExpression>(
    (result, parameter) => ({
      kind: 'functor',
      location: span(parameter.location, result.location),
      parameter,
      result,
    }),
    last,
  );
}

/** `S -> T` */
export function arrowType(
  location: Location,
  type: ModuleTypeExpression,
  result: ModuleTypeExpression,
): ModuleTypeExpression {
  const parameter = { location: type.location, name: { text: '_', location: type.location }, type };
  return { kind: 'functor', location, parameter, result };
}

export function binding<Body>(
  location: Location,
  before: Attributes,
  name: Name,
  body: Body,
  after: Attributes,
): ModuleBinding<Body> {
  return attributed<ModuleBinding<Body>>({ location, name, body }, before, after);
}

/** `with type ...` */
export function typeConstraint(
  location: Location,
  name: LongName,
  destructive: boolean,
  parts: Pick<TypeDefinition, 'parameters' | 'manifest' | 'isPrivate' | 'constraints'>,
): WithConstraint {
  const definition: TypeDefinition = { location, name: lastName(name), representation: { kind: 'abstract' }, ...parts };
  return { kind: 'type', location, name, destructive, definition };
}
