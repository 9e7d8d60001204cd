/** Builds the expressions that are more than a copy of their rule's parts. */

import { fail } from '../../diagnostics/diagnostic.ts';
import { type Location, span } from '../../diagnostics/location.ts';
import { badExtensionPayload } from '../../diagnostics/messages/expressions.ts';
import * as messages from '../../diagnostics/messages/syntax.ts';
import { type Chain, toArray } from '../chain.ts';
import { type Combiners, type Operand, resolvePrecedence, type Step } from '../precedence.ts';
import type { Annotation, Expression, FieldOf, LocalItem, LongName, Name, Parameter, StructureItem } from '../tree.ts';
import { dottedName, lastName, refuseExtension, shortName, signedConstant } from './common.ts';

export function identifier(location: Location, name: LongName): Expression {
  return { kind: 'identifier', location, name };
}

export function variable(name: Name): Expression {
  return identifier(name.location, shortName(name));
}

export function applyOperator(location: Location, operator: Name, ...operands: Expression[]): Expression {
  return { kind: 'apply', location, callee: variable(operator), args: operands.map((item) => ({ label: '', item })) };
}

export function signed(location: Location, sign: Name, operand: Expression): Expression {
  const constant = operand.kind === 'constant' && !operand.attributes && signedConstant(sign.text, operand.constant);
  if (constant) return { kind: 'constant', location, constant };
  return applyOperator(location, { text: `~${sign.text}`, location: sign.location }, operand);
}

const COMBINERS: Combiners<Expression> = {
  tuple: (location, components) => ({ kind: 'tuple', location, components }),
  binary(location, left, operator, right) {
    if (operator.text !== '::') return applyOperator(location, operator, left, right);
    const components = [left, right].map((item) => ({ label: '', item }));
    return {
      kind: 'construct',
      location,
      name: shortName(operator),
      argument: { kind: 'tuple', location, components },
    };
  },
};

export function operations(_: Location, first: Operand<Expression>, steps: Chain<Step<Expression>>): Expression {
  return resolvePrecedence(first, toArray(steps), COMBINERS);
}

export function sequence(location: Location, { earlier, last }: Chain<Expression>): Expression {
  return earlier ? { kind: 'sequence', location, statements: toArray(earlier), result: last } : last;
}

export function annotated(location: Location, expression: Expression, annotation: Annotation): Expression {
  return { kind: 'annotated', location, expression, annotation };
}

export function lambda(
  location: Location,
  groups: Chain<readonly Parameter[]>,
  result: Annotation | undefined,
  body: Expression,
): Expression {
  const parameters = toArray(groups).flat();
  return result ? { kind: 'fun', location, parameters, result, body } : { kind: 'fun', location, parameters, body };
}

/** `M.(e)` and its kin. */
export function opened(location: Location, name: LongName, body: Expression): Expression {
  const module = { kind: 'path', location: name.location, name } as const;
  return { kind: 'letItem', location, item: { kind: 'open', location: name.location, module, override: false }, body };
}

/** The attributes of `let open[@a] M in e` belong to the whole expression. */
export function letItem(location: Location, { attributes, ...item }: LocalItem, body: Expression): Expression {
  return { kind: 'letItem', location, item, body, ...(attributes && { attributes }) };
}

export type LocatedAnnotation = Annotation & { readonly location: Location };

export function recordField(
  location: Location,
  name: LongName,
  located: LocatedAnnotation | undefined,
  value?: Expression,
): FieldOf<Expression> {
  const item = value ?? variable(lastName(name));
  if (!located) return { name, item };
  const { location: colon, ...annotation } = located;
  return { name, item: annotated(value ? span(colon, location) : location, item, annotation) };
}

// Fields and indices

type Brackets = '()' | '[]' | '{}';

/** What follows the dot in `e.name`, `e.(i)` or `e.M.%(i; j)`. */
export type Access =
  | { readonly kind: 'field'; readonly name: LongName }
  | { readonly kind: 'index'; readonly brackets: Brackets; readonly index: Expression }
  | ({ readonly kind: 'operator'; readonly module?: LongName; readonly operator: string } & Indices);

export interface Indices {
  readonly brackets: Brackets;
  readonly indices: readonly Expression[];
}

/** The function that an index stands for, as the names of its path, and the arguments that give the position. */
interface Indexing {
  readonly path: readonly string[];
  readonly indices: readonly Expression[];
}

function builtInIndexing(location: Location, brackets: Brackets, index: Expression, action: string): Indexing {
  if (brackets === '[]' && action === 'set') fail(location, messages.assignmentToString());
  if (brackets !== '{}') return { path: [brackets === '()' ? 'Array' : 'String', action], indices: [index] };
  const indices = index.kind === 'tuple' ? index.components.map(({ item }) => item) : [index];
  if (indices.length <= 3) return { path: ['Bigarray', `Array${indices.length}`, action], indices };
  return { path: ['Bigarray', 'Genarray', action], indices: [{ kind: 'array', location, elements: indices }] };
}

export function indexOperatorName(operator: string, brackets: string, isMultiple: boolean, assigns: boolean): string {
  return `${operator}${brackets[0]}${isMultiple ? ';..' : ''}${brackets[1]}${assigns ? '<-' : ''}`;
}

function operatorIndexing(location: Location, operator: string, given: Indices, assigns: boolean): Indexing {
  const isMultiple = given.indices.length > 1;
  return {
    path: [indexOperatorName(operator, given.brackets, isMultiple, assigns)],
    indices: isMultiple ? [{ kind: 'array', location, elements: given.indices }] : given.indices,
  };
}

/** A read, or with `value` a write. */
export function accessed(location: Location, target: Expression, access: Access, value?: Expression): Expression {
  if (access.kind === 'field') {
    const { name } = access;
    return value
      ? { kind: 'setField', location, record: target, name, value }
      : { kind: 'field', location, record: target, name };
  }
  const { path, indices } =
    access.kind === 'index'
      ? builtInIndexing(location, access.brackets, access.index, value ? 'set' : 'get')
      : operatorIndexing(location, access.operator, access, value !== undefined);
  const [first, ...rest] = path.map((text) => ({ text, location }));
  const root =
    access.kind === 'operator' && access.module ? dottedName(location, access.module, first) : shortName(first);
  const name = rest.reduce((prefix, last) => dottedName(location, prefix, last), root);
  const args = [target, ...indices, ...(value ? [value] : [])].map((item) => ({ label: '', item }));
  return { kind: 'apply', location, callee: identifier(location, name), args, indexing: true };
}

/** Of the extension nodes, only the two that OCaml itself interprets are accepted. */
export function extension(location: Location, name: Name, payload: readonly StructureItem[] | undefined): Expression {
  const content = payload?.length === 1 && payload[0].kind === 'expression' ? payload[0].expression : undefined;
  switch (name.text.replace(/^ocaml\./, '')) {
    case 'extension_constructor':
      if (content?.kind !== 'construct' || content.argument)
        fail(location, badExtensionPayload(name.text, 'a constructor'));
      return { kind: 'extensionConstructor', location, name: content.name };
    case 'atomic.loc':
      if (content?.kind !== 'field')
        fail(location, badExtensionPayload(name.text, 'a field of a record, as in r.count'));
      return { kind: 'atomicLocation', location, record: content.record, name: content.name };
    default:
      return refuseExtension(location, name);
  }
}
