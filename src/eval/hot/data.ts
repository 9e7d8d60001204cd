/** Data in specialised code. What is read from a value that the same code made is known, and needs no read. */

import { FloatPool, MAX_INLINE_FLOATS } from '../../runtime/arrays.ts';
import { BLOCK_CLASSES, getField, isBlock, NAMED_FIELDS, WideBlock } from '../../runtime/blocks.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import { Closure } from '../../runtime/values.ts';
import type { TermOf } from '../core-tree.ts';
import { capturedValue, closureOver, type Routine } from '../routine.ts';
import type { Expression, Generator } from './generator.ts';
import type { Script } from './script.ts';

export function blockText(script: Script, tag: number, fields: readonly Atom[]): string {
  if (fields.length <= NAMED_FIELDS)
    return `new ${script.constant(BLOCK_CLASSES[fields.length - 1])}(${tag}, ${fields.join(', ')})`;
  const [named, rest] = [fields.slice(0, NAMED_FIELDS), fields.slice(NAMED_FIELDS)];
  return `new ${script.constant(WideBlock)}(${tag}, ${named.join(', ')}, [${rest.join(', ')}])`;
}

export function generateBlock(script: Script, { tag, mutable }: TermOf<'block'>, fields: readonly Atom[]): Expression {
  const text = blockText(script, tag, fields);
  return mutable ? text : script.allocate({ kind: 'block', tag, fields }, text);
}

export function fieldText(block: Atom, index: number): string {
  return `(${block}).${index < NAMED_FIELDS ? `f${index}` : `rest[${index - NAMED_FIELDS}]`}`;
}

export function generateField(script: Script, { index, mutable }: TermOf<'field'>, block: Atom): Expression {
  const fact = script.factOf(block);
  if (fact?.kind === 'block' && index < fact.fields.length) return fact.fields[index];
  if (fact?.kind === 'constant' && !mutable && isBlock(fact.value) && index < fact.value.size)
    return script.value(getField(fact.value, index));
  return fieldText(block, index);
}

/** A `Float64Array` is slow to allocate, and V8 never removes one. */
export function generateArray(script: Script, { flat, isRecord }: TermOf<'array'>, elements: readonly Atom[]): Atom {
  const fact = { kind: 'array', flat, elements } as const;
  if (!flat) return script.allocate(fact, `[${elements.join(', ')}]`);
  const { length } = elements;
  const maker =
    isRecord && length > MAX_INLINE_FLOATS ? `${script.constant(new FloatPool())}.take` : 'new Float64Array';
  return script.allocate(fact, `${maker}(${length})`, (array) =>
    elements.map((element, index) => ` ${array}[${index}] = ${element};`).join(''),
  );
}

export function generateClosure(generator: Generator, { lambda, captures }: TermOf<'closure'>): Expression {
  const { script } = generator;
  const routine = generator.routine.child(lambda);
  if (captures.length === 0) return script.value(closureOver(routine.code, []));
  const atoms = generator.atoms(captures);
  return lambda.perInstance
    ? closureText(script, `${script.constant(routine)}.instantiate()`, atoms)
    : knownClosure(script, routine, atoms);
}

export function closureText(script: Script, code: Expression, captures: readonly Atom[]): string {
  const [a, b = '0', c = '0', ...more] = captures;
  return `new ${script.constant(Closure)}(${code}, ${a}, ${b}, ${c}, ${more.length > 0 ? `[${more.join(', ')}]` : 'undefined'})`;
}

export function knownClosure(script: Script, routine: Routine, captures: readonly Atom[]): Atom {
  const text = closureText(script, script.constant(routine.code), captures);
  return script.allocate({ kind: 'closure', routine, captures }, text);
}

export function generateCaptured(script: Script, closure: Atom, index: number): Expression {
  const fact = script.factOf(closure);
  if (fact?.kind === 'constant') return script.value(capturedValue(fact.value as Closure, index));
  if (fact?.kind === 'closure' && fact.captures) return fact.captures[index];
  return `${closure}.${index < 3 ? `c${index}` : `more[${index - 3}]`}`;
}
