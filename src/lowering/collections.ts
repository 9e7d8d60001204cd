/** List literals, array literals and comprehensions. */

import type { Term } from '../eval/core-tree.ts';
import { listOf } from '../runtime/blocks.ts';
import type { Builder, TypedClause } from '../typing/typed-tree.ts';
import { arrayGet, arrayOf, storageOf } from './data.ts';
import { failureOf, lower, lowerRange, type Typed } from './expressions.ts';
import { arithmetic } from './integer-terms.ts';
import { lowerMatch } from './matching.ts';
import type { Scope } from './scope.ts';
import {
  block,
  call,
  constant,
  constantValues,
  field,
  ifBlock,
  ifThenElse,
  letIn,
  libraryValue,
  local,
  primitive,
  sequence,
  UNIT_TERM,
} from './terms.ts';

/** A longer list is built from an array, so that its term is not nested as deep as it is long. */
const MAX_NESTED_CELLS = 16;

export function lowerCollection(scope: Scope, literal: Typed<'collection'>): Term {
  const { builder, env, type } = literal;
  const elements = literal.elements.map((element) => lower(scope, element));
  if (builder.kind === 'array') return arrayOf(storageOf(env, type), elements, builder.arrayKind.mutable);
  if (builder.kind === 'list') {
    const values = constantValues(elements);
    if (values) return constant(listOf(values));
    if (elements.length <= MAX_NESTED_CELLS)
      return elements.reduceRight((tail, head) => block(0, [head, tail]), constant(0));
  }
  return build(scope, literal, arrayOf('boxed', elements, false));
}

export function lowerComprehension(scope: Scope, comprehension: Typed<'comprehension'>): Term {
  const gathered = scope.share({ kind: 'array', flat: false, args: [] }, (elements) => {
    const from = (index: number): Term => {
      const clause = comprehension.clauses[index];
      return clause
        ? lowerClause(scope, clause, () => from(index + 1))
        : primitive('array_push', elements, lower(scope, comprehension.body));
    };
    return sequence([from(0), elements]);
  });
  return build(scope, comprehension, gathered);
}

function eachIndex(scope: Scope, array: Term, body: (index: Term) => Term): Term {
  const slot = scope.freshSlot();
  const to = arithmetic('%subint', primitive('length', array), constant(1));
  return { kind: 'for', slot, from: constant(0), to, step: 1, body: body(local(slot)) };
}

/** `elements` is a boxed array of the evaluated elements. */
function build(scope: Scope, { builder, env, type }: Typed<'collection' | 'comprehension'>, elements: Term): Term {
  const toSequence = (): Term => call(libraryValue('Stdlib.Uniform_array', 'to_seq'), [elements]);
  switch (builder.kind) {
    case 'list':
      return primitive('list_of_array', elements);
    case 'sequence':
      return toSequence();
    case 'ofSeq':
      return call(lower(scope, builder.ofSeq), [toSequence()]);
    case 'createAndAdd':
      return createAndAdd(scope, builder, elements);
    case 'array': {
      const storage = storageOf(env, type);
      return storage === 'boxed' ? elements : primitive(storage === 'flat' ? 'array_flatten' : 'array_adapt', elements);
    }
  }
}

function createAndAdd(
  scope: Scope,
  { create, takesLength, add, takesElementFirst }: Extract<Builder, { kind: 'createAndAdd' }>,
  elements: Term,
): Term {
  return scope.share(elements, (array) =>
    scope.share(call(lower(scope, create), [takesLength ? primitive('length', array) : UNIT_TERM]), (collection) => {
      const addAll = eachIndex(scope, array, (index) => {
        const element = arrayGet('boxed', array, index);
        return call(lower(scope, add), takesElementFirst ? [element, collection] : [collection, element]);
      });
      return sequence([addAll, collection]);
    }),
  );
}

function lowerClause(scope: Scope, clause: TypedClause, rest: () => Term): Term {
  if (clause.kind === 'range') return lowerRange(scope, clause, rest);
  if (clause.kind === 'when') return ifThenElse(lower(scope, clause.condition), rest(), UNIT_TERM);
  const { pattern, value, total, over } = clause;
  const source = lower(scope, value);
  const visit = (element: Term): Term =>
    scope.share(element, (subject) =>
      lowerMatch(scope, subject, [{ pattern, body: rest() }], failureOf(scope, { total, location: pattern.location })),
    );
  if (over === 'array') {
    return scope.share(source, (array) =>
      eachIndex(scope, array, (index) => visit(arrayGet(storageOf(value.env, value.type), array, index))),
    );
  }
  // A sequence's node is stored as a list's cell is.
  const cellOf = (remainder: Term): Term => (over === 'list' ? remainder : call(remainder, [UNIT_TERM]));
  const slot = scope.freshSlot();
  const next: Term = { kind: 'continue', slots: [slot], values: [cellOf(field(1, local(slot)))] };
  const body = ifBlock(local(slot), sequence([visit(field(0, local(slot))), next]), UNIT_TERM);
  return letIn(slot, cellOf(source), { kind: 'loop', body }, 'continue');
}
