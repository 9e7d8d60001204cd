/** Data in specialised code. What is read from a value that the same code made is known, and needs no read. */

import { FloatPool, MAX_INLINE_FLOATS } from '../../runtime/arrays.ts';
import { blockSize, getField, isBlock, NAMED_FIELDS } from '../../runtime/blocks.ts';
import { type Closure, capturedValue, closureOver, NAMED_CAPTURES } from '../../runtime/closures.ts';
import type { Atom } from '../../runtime/primitives/primitive.ts';
import type { TermOf } from '../core-tree.ts';
import type { Routine } from '../routine.ts';
import type { Expression, Generator } from './generator.ts';
import type { Script } from './script.ts';

/** The first `named` values get a key each, and the others share an array under `overflow`. */
function properties(values: readonly Expression[], prefix: string, named: number, overflow: string): string {
  const own = values.slice(0, named).map((value, index) => `${prefix}${index}: ${value}`);
  return [...own, ...(values.length > named ? [`${overflow}: [${values.slice(named).join(', ')}]`] : [])].join(', ');
}

export function blockText(tag: number, fields: readonly Expression[]): string {
  return `({ ${tag === 0 ? '' : `tag: ${tag}, `}${properties(fields, 'f', NAMED_FIELDS, 'rest')} })`;
}

export function generateBlock(script: Script, { tag, mutable }: TermOf<'block'>, fields: readonly Atom[]): Expression {
  const text = blockText(tag, fields);
  return mutable ? text : script.allocate({ kind: 'block', tag, fields }, text);
}

export function fieldText(block: Expression, index: number): string {
  return `(${block}).${index < NAMED_FIELDS ? `f${index}` : `rest[${index - NAMED_FIELDS}]`}`;
}

export function generateField(script: Script, { index, mutable }: TermOf<'field'>, block: Atom): Expression {
  const fact = script.factOf(block);
  if (fact?.kind === 'block' && index < fact.fields.length) return fact.fields[index];
  if (fact?.kind === 'constant' && !mutable && isBlock(fact.value) && index < blockSize(fact.value))
    return script.value(getField(fact.value, index));
  return fieldText(block, index);
}

/** A `Float64Array` is slow to allocate, and V8 never removes one. */
export function generateArray(script: Script, { flat, isRecord }: TermOf<'array'>, elements: readonly Atom[]): Atom {
  const fact = { kind: 'array', flat, elements } as const;
  if (!flat) return script.allocate(fact, `[${elements.join(', ')}]`);
  const { length } = elements;
  // V8 copies a small array sooner than it clears one.
  const made =
    isRecord && length > MAX_INLINE_FLOATS
      ? `${script.constant(new FloatPool())}.take(${length})`
      : `new Float64Array(${length > MAX_INLINE_FLOATS ? length : script.constant(new Float64Array(length))})`;
  return script.allocate(fact, made, (array) =>
    elements.map((element, index) => ` ${array}[${index}] = ${element};`).join(''),
  );
}

export function generateClosure(generator: Generator, { lambda, captures }: TermOf<'closure'>): Expression {
  const { script } = generator;
  const routine = generator.routine.child(lambda);
  if (captures.length === 0) return script.value(closureOver(routine.code, []));
  const atoms = generator.atoms(captures);
  return lambda.perInstance
    ? closureText(`${script.constant(routine)}.instantiate()`, atoms)
    : knownClosure(script, routine, atoms);
}

export function closureText(code: Expression, captures: readonly Atom[]): string {
  const isOdd = captures.length % 2 === 1 && captures.length < NAMED_CAPTURES;
  return `({ code: ${code}, ${properties(isOdd ? [...captures, '0'] : captures, 'c', NAMED_CAPTURES, 'more')} })`;
}

export function knownClosure(script: Script, routine: Routine, captures: readonly Atom[]): Atom {
  const text = closureText(script.constant(routine.code), captures);
  return script.allocate({ kind: 'closure', routine, captures }, text);
}

export function generateCaptured(script: Script, closure: Atom, index: number): Expression {
  const fact = script.factOf(closure);
  if (fact?.kind === 'constant') return script.value(capturedValue(fact.value as Closure, index));
  if (fact?.kind === 'closure' && fact.captures) return fact.captures[index];
  return `${closure}.${index < NAMED_CAPTURES ? `c${index}` : `more[${index - NAMED_CAPTURES}]`}`;
}
