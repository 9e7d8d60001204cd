/** The declarations of values, types, exceptions and type extensions. */
import type { Env } from '../environment/env.ts';
import {
  argumentTypes,
  type ConstructorDeclaration,
  type ExtensionDeclaration,
  type FieldDeclaration,
  INJECTIVE,
  type ItemOf,
  NEGATIVE,
  POSITIVE,
  type TypeDeclaration,
} from '../types/declarations.ts';
import { pathText, STDLIB } from '../types/paths.ts';
import { flattenRow, isFixed } from '../types/rows.ts';
import { containsNode } from '../types/traversal.ts';
import { generic, isVariable, resolve, shapeOf, type Type, VARIABLE } from '../types/types.ts';
import { box, type Document, group, hint, SPACE, separated } from './layout.ts';
import { constructorText, identifierText, valueNameText } from './names.ts';
import { identityOf } from './sharing.ts';
import { TypePrinter } from './type-printer.ts';

const TYPE_KEYWORDS = { alone: 'type nonrec', first: 'type', next: 'and' } as const;

export function valueDocument(env: Env, { ident, declaration }: ItemOf<'value'>): Document {
  const { type, primitive } = declaration;
  const heading = `${primitive ? 'external' : 'val'} ${valueNameText(ident.name)} :`;
  const names = primitive?.names.map((name, index) => [SPACE, `${index === 0 ? '= ' : ''}"${name}"`]) ?? [];
  return group(2, heading, SPACE, new TypePrinter(env, [type], 'scheme').document(type), names);
}

function recordDocument(printer: TypePrinter, fields: readonly FieldDeclaration[]): Document {
  const printed = fields.map(({ name, mutable, atomic, quantified, type }) => {
    const used = quantified.filter((variable) => containsNode(type, resolve(variable)));
    const heading = `${mutable ? 'mutable ' : ''}${identifierText(name)} :`;
    return [SPACE, group(2, heading, SPACE, printer.polymorphic(used, type), atomic ? ' [@atomic]' : ''), ';'];
  });
  return ['{', printed, hint(1, -2), '}'];
}

function constructorDocument(printer: TypePrinter, name: string, declaration: ConstructorDeclaration): Document {
  const { args, fields, result } = declaration;
  const text = constructorText(name);
  const isConstant = args.length === 0 && !fields;
  const printArguments = (): Document => {
    if (fields) return recordDocument(printer, fields);
    const printed = args.map((argument) => printer.document(argument, 'simple'));
    return separated(printed, [' *', SPACE]);
  };
  if (!result) return isConstant ? text : group(2, `${text} of`, SPACE, printArguments());
  return printer.withOwnNames(() => {
    // The result is the first to name its variables.
    const printedResult = printer.document(result, 'simple');
    return group(2, `${text} :`, SPACE, isConstant ? [] : [printArguments(), ' -> '], printedResult);
  });
}

function alternatives(constructors: readonly Document[]): Document {
  return [hint(1, 2), constructors.length === 0 ? '|' : separated(constructors, [SPACE, '| '])];
}

function constructorTypes(declaration: ConstructorDeclaration): readonly Type[] {
  return declaration.result ? [...argumentTypes(declaration), declaration.result] : argumentTypes(declaration);
}

function bodyTypes({ manifest, representation }: TypeDeclaration): Type[] {
  const types = manifest ? [manifest] : [];
  if (representation.kind === 'record') return types.concat(representation.fields.map((field) => field.type));
  return representation.kind === 'variant'
    ? types.concat(representation.constructors.flatMap(constructorTypes))
    : types;
}

/** A parameter written `_` stays so, unless something refers to it. */
function parameterName(printer: TypePrinter, parameter: Type, otherTypes: readonly Type[]): string {
  const node = resolve(parameter);
  const isAnonymous = node.shape.kind === 'variable' && node.shape.name === '_';
  return isAnonymous && !otherTypes.some((type) => containsNode(type, node)) ? '_' : printer.bind(node);
}

function withParameters(parameters: readonly string[], name: string): Document {
  if (parameters.length === 0) return name;
  if (parameters.length === 1) return group(0, parameters[0], SPACE, name);
  return group(0, '(', group(0, separated(parameters, [',', SPACE]), ')'), SPACE, name);
}

/** `type t = private [> ...]`: its row ends in a hidden abstract type. */
function isPrivateRow({ manifest }: TypeDeclaration): boolean {
  const shape = manifest && shapeOf(manifest);
  return shape?.kind === 'variant' && isFixed(flattenRow(shape.row));
}

/** Whether the reader could not work out the variance from the definition. */
function hidesVariance({ manifest, isPrivate, representation }: TypeDeclaration): boolean {
  if (representation.kind === 'open') return !manifest;
  if (representation.kind === 'variant') return isPrivate || representation.constructors.some(({ result }) => result);
  return isPrivate || (representation.kind === 'abstract' && !manifest);
}

function varianceMark(declaration: TypeDeclaration, index: number): string {
  if (!hidesVariance(declaration) && isVariable(declaration.parameters[index])) return '';
  const { manifest, representation, variances } = declaration;
  const variance = variances[index];
  const sign = (variance & NEGATIVE ? '' : '+') + (variance & POSITIVE ? '' : '-');
  const hidesInjectivity = representation.kind === 'abstract' && (!manifest || isPrivateRow(declaration));
  return hidesInjectivity && variance & INJECTIVE ? `${sign}!` : sign;
}

function definitionDocument(printer: TypePrinter, declaration: TypeDeclaration): Document {
  const { manifest, representation, isPrivate } = declaration;
  const equals = isPrivate ? ' = private' : ' =';
  const introduction = representation.kind === 'abstract' ? [equals, hint(1, 2)] : [' =', SPACE];
  const equation = manifest ? [introduction, printer.document(manifest)] : [];
  switch (representation.kind) {
    case 'abstract':
      return equation;
    case 'open':
      return [equation, `${equals} ..`];
    case 'record':
      return [equation, `${equals} `, recordDocument(printer, representation.fields)];
    case 'variant': {
      const constructors = representation.constructors.map((each) => constructorDocument(printer, each.name, each));
      return [equation, equals, alternatives(constructors)];
    }
  }
}

export function typeDocument(env: Env, { ident, declaration, position }: ItemOf<'type'>): Document {
  const { parameters } = declaration;
  const body = bodyTypes(declaration);
  const printer = new TypePrinter(env, [...parameters, ...body], 'scheme');
  // A constraint can make two parameters one. The second is then printed as a new variable that equals the first.
  const identities = parameters.map(identityOf);
  const isRepeated = (index: number): boolean => identities.indexOf(identities[index]) < index;
  const names = parameters.map((parameter, index) => {
    if (isRepeated(index)) return printer.bind(generic(VARIABLE));
    return parameterName(printer, parameter, [...body, ...parameters.filter((_, other) => other !== index)]);
  });
  const constraints = parameters.map((parameter, index) => {
    if (isVariable(parameter) && !isRepeated(index)) return [];
    const bound = isRepeated(index) ? printer.document(parameter) : printer.definition(parameter);
    return [SPACE, group(2, `constraint ${names[index]} =`, SPACE, bound)];
  });
  const marked = names.map((name, index) => varianceMark(declaration, index) + name);
  const heading = [`${TYPE_KEYWORDS[position]} `, withParameters(marked, identifierText(ident.name))];
  const attributes = [declaration.immediate ? ' [@@immediate]' : '', declaration.unboxed ? ' [@@unboxed]' : ''];
  return group(2, box('consistent', 2, heading, definitionDocument(printer, declaration)), constraints, attributes);
}

function extensionPrinter(env: Env, declaration: ExtensionDeclaration): TypePrinter {
  return new TypePrinter(env, [...declaration.parameters, ...constructorTypes(declaration)], 'scheme');
}

export function exceptionDocument(env: Env, { ident, declaration }: ItemOf<'extension'>): Document {
  return group(2, 'exception ', constructorDocument(extensionPrinter(env, declaration), ident.name, declaration));
}

/** Constructors that were added to one type together. */
export function extensionDocument(env: Env, items: readonly ItemOf<'extension'>[]): Document {
  const printed = items.map(({ ident, declaration }) => {
    const printer = extensionPrinter(env, declaration);
    const types = constructorTypes(declaration);
    const names = declaration.parameters.map((parameter) => parameterName(printer, parameter, types));
    // Here alone, OCaml writes out `Stdlib.`.
    const { typePath } = declaration;
    const isStandard = pathText(typePath).startsWith(`${STDLIB}.`);
    const extended = withParameters(names, isStandard ? pathText(typePath) : printer.path('type', typePath));
    return { extended, alternative: constructorDocument(printer, ident.name, declaration) };
  });
  const equals = items[0].declaration.isPrivate ? ' += private' : ' +=';
  const constructors = alternatives(printed.map(({ alternative }) => alternative));
  return box('consistent', 2, 'type ', printed[0].extended, equals, constructors);
}
